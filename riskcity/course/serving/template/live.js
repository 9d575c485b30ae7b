// Brings a lesson's slots alive, the nearest first. The kernel's half is serving/visit.py.
(() => {
  const PATIENCE = 30_000;
  const TRICKLE = 4000; // in a crowd, an answer box that is far away waits this long for its turn
  const slots = new Map([...document.querySelectorAll(".rc-slot")].map((s) => [s.dataset.slot, s]));
  const waiting = new Set([...slots.values()].filter((slot) => slot.dataset.weight));
  const first = [...waiting].find((slot) => slot.querySelector(".rc-wait").matches(":only-child"));
  const unseen = document.body.appendChild(Object.assign(document.createElement("div"), { hidden: true }));
  let kernel, crowded, line, asked, pressed, lastAsked = Date.now();

  // The widget manager asks the kernel for all widgets at once, and gives up after 4 s. It then asks
  // for each on its own, and waits for ever if one reply is lost. The limit has no setting, so its
  // timer is known by its message. tests/browser/test_busy_server.py fails if Voila changes either.
  const schedule = window.setTimeout.bind(window);
  window.setTimeout = (action, delay, ...rest) => {
    const hasty = delay === 4000 && String(action).includes("Control comm did not respond");
    return schedule(action, hasty ? 4 * PATIENCE : delay, ...rest);
  };
  window.voila_heartbeat = window.voila_finish = () => {};

  const notice = Object.assign(document.createElement("div"), { className: "rc-stalled", role: "alert" });
  function say(words) {
    notice.innerHTML = `${words} <button>reload this page</button>`;
    notice.querySelector("button").onclick = () => location.reload();
    document.body.append(notice);
  }
  schedule(() => line || !waiting.size || say("The exercises and sliders have not arrived. The server may be busy. " +
    "If nothing changes within a minute,"), PATIENCE);

  // A closed lid or a restarted server takes the kernel away, and the buttons would just do nothing.
  async function checkKernel() {
    if (!line || !kernel || document.hidden) return;
    const reply = await fetch(`/api/kernels/${kernel}`, { cache: "no-store" }).catch(() => null);
    if (reply?.ok) notice.remove();
    else say("This page has lost its connection. Your answers so far are kept. To go on,");
  }
  setInterval(checkKernel, 20_000);
  document.addEventListener("visibilitychange", checkKernel);
  addEventListener("pageshow", (event) => event.persisted && location.reload());
  // Voila asks for this on "beforeunload", which phones and some closing tabs never send.
  addEventListener("beforeunload", () => line && (kernel = null));
  addEventListener("pagehide", () => {
    const form = new FormData();
    form.append("_xsrf", document.cookie.match(/\b_xsrf=([^;]*)/)?.[1] ?? "");
    if (kernel) navigator.sendBeacon(`/voila/api/shutdown/${kernel}`, form);
  });

  function screensAway(slot) {
    if (slot === pressed) return -1;
    if (!slot.checkVisibility()) return slot.closest(".rc-next") ? 1 : 99;
    const { top, bottom } = slot.getBoundingClientRect();
    return Math.max(0, top - innerHeight, -bottom) / innerHeight;
  }

  // One at a time, so that a press of Check never queues behind many.
  function askForNext() {
    if (!line || asked) return;
    const isDue = (slot) => !crowded || slot === first || screensAway(slot) <= 1 ||
      (slot.dataset.weight === "light" && Date.now() - lastAsked > TRICKLE);
    const rank = (slot) => Math.min(screensAway(slot), slot === first ? 0.5 : Infinity);
    [asked] = [...waiting].filter(isDue).sort((a, b) => rank(a) - rank(b));
    if (!asked) return;
    waiting.delete(asked);
    line.send({ fill: asked.dataset.slot });
  }
  setInterval(askForNext, 200);

  // The still goes when something stands in its place. The keyboard's focus moves there with it.
  const arrival = new ResizeObserver((changes) => {
    for (const { target } of changes.filter((change) => change.contentRect.height > 12)) {
      const still = target.parentElement.querySelector(".rc-still");
      if (still.contains(document.activeElement)) {
        target.tabIndex = -1;
        target.focus({ preventScroll: true });
      }
      arrival.unobserve(target);
      requestAnimationFrame(() => {
        still.remove();
        dispatchEvent(new Event("rc-arrived"));
      });
      still.hidden = true;
    }
  });
  for (const slot of slots.values()) {
    arrival.observe(slot.querySelector(".rc-live"));
    slot.querySelector(".rc-wait")?.addEventListener("click", () => (pressed = slot));
  }

  Object.assign(window.riskcity, {
    started(id, isCrowded) {
      [kernel, crowded] = [id, isCrowded];
    },
    // Voila draws each such script where it stands.
    place(cell, outputs) {
      for (const { data, text, metadata = {}, output_type } of outputs) {
        if (output_type === "error") say("A part of this lesson could not be run. Tell your instructor, or");
        const script = document.createElement("script");
        script.type = "application/vnd.voila.cell-output+json";
        script.text = JSON.stringify({ data: data ?? { "text/plain": text ?? "" }, metadata, trusted: true });
        (slots.get(metadata.slot ?? cell)?.querySelector(".rc-live") ?? unseen).append(script);
      }
    },
    connect(model) {
      model.on("msg:custom", (message) => {
        if (!("filled" in message)) return riskcity.keep(message);
        [asked, lastAsked] = [null, Date.now()];
        askForNext();
      });
      model.send({ work: riskcity.work() });
      line = model;
      notice.remove();
      askForNext();
    },
  });
})();
