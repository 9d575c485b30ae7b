// Shows one slide at a time. The other cells are only hidden, so every widget stays live.
(() => {
  const SMALLEST = 0.65; // below this share of the full type size, a slide scrolls instead
  const stage = document.querySelector("#lesson");
  const bar = document.querySelector(".rc-bar");
  const [back, next, full] = bar.querySelectorAll("button");
  const slides = [];
  for (const cell of stage.querySelectorAll("[cell-index]")) {
    if (!slides.length || cell.matches("[data-beside]")) slides.push([]);
    slides.at(-1).push(cell);
  }
  let current = 0;

  function fit() {
    const isWide = (box) => box.scrollWidth > box.clientWidth + 1;
    const wide = () => [...stage.querySelectorAll(".rc-shown .rc-scroll")].some(isWide);
    for (let share = 1; share > SMALLEST - 0.01; share -= 0.05) {
      // What is too wide for the side goes on top. Or the slide's own tables go to the side.
      for (const layout of ["", "rc-above", "rc-aside"]) {
        document.body.style.setProperty("--fit", share);
        stage.className = layout;
        if (stage.scrollHeight <= stage.clientHeight && !wide()) return;
      }
    }
    stage.className = wide() ? "rc-above" : "";
  }

  function show(index) {
    current = Math.max(0, Math.min(slides.length - 1, index));
    const again = slides[current][0].dataset.beside?.split(" ") ?? [];
    slides.forEach((cells, i) => cells.forEach((cell) => {
      const isBeside = again.includes(cell.getAttribute("cell-index"));
      cell.classList.toggle("rc-beside", isBeside);
      cell.classList.toggle("rc-shown", i === current || isBeside);
      cell.classList.toggle("rc-next", i === current + 1); // live.js gets it ready
    }));
    const titles = slides.slice(0, current + 1).flat().flatMap((c) => [...c.querySelectorAll(
      ".jp-RenderedMarkdown h2")]);
    bar.querySelector(".section").textContent = [document.title, titles.at(-1)?.textContent]
      .filter(Boolean).join(" · ").replace(/¶|#$/g, "");
    bar.querySelector(".count").textContent = `${current + 1} / ${slides.length}`;
    back.disabled = current === 0;
    next.disabled = current === slides.length - 1;
    history.replaceState(null, "", `#${current + 1}`);
    stage.scrollTop = 0;
    window.dispatchEvent(new Event("resize")); // for fit, and for a map that was drawn while hidden
  }

  // Arrows belong to a slider or a box that has the focus. A clicker's Page Down always turns.
  window.addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const busy = event.target.closest?.("input, select, textarea, [role=slider], [contenteditable]");
    const arrows = { ArrowRight: current + 1, ArrowLeft: current - 1, Home: 0, End: Infinity };
    const target = { PageDown: current + 1, PageUp: current - 1, ...(busy ? {} : arrows) }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    event.stopPropagation();
    document.activeElement.blur();
    show(target);
  }, true);
  back.onclick = () => show(current - 1);
  next.onclick = () => show(current + 1);
  full.onclick = () => document.fullscreenElement
    ? document.exitFullscreen() : document.documentElement.requestFullscreen();
  const fromAddress = () => show((parseInt(location.hash.slice(1)) || 1) - 1);
  window.addEventListener("hashchange", fromAddress);
  window.addEventListener("resize", fit);
  const isSliding = () =>
    document.activeElement.matches("[role=slider]") || stage.querySelector(".noUi-active");
  window.addEventListener("rc-arrived", () => isSliding() || fit()); // it may be smaller than its still
  // Widgets and formulas arrive late. A slide shrinks for them, but never under a moving slider.
  new ResizeObserver(() => {
    if (!isSliding() && stage.scrollHeight > stage.clientHeight) requestAnimationFrame(fit);
  }).observe(stage.firstElementChild);
  fromAddress();
})();
