// The browser's half of form.py: show each page, and report the button that was pressed.
function render({ model, el }) {
  const form = el.appendChild(document.createElement("form"));
  form.className = "rc-form";
  form.innerHTML = model.get("html");

  // JupyterLab would take Enter and the arrow keys. It may keep shortcuts such as Ctrl+S.
  form.addEventListener("keydown", (event) => {
    if (!event.ctrlKey && !event.metaKey) event.stopPropagation();
  });

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const fields = {};
    for (const [name, value] of new FormData(form)) (fields[name] ??= []).push(value);
    model.send({ turn: model.get("turn"), button: event.submitter.value, fields });
  });

  model.on("change:turn", () => {
    form.innerHTML = model.get("html");
    const open = ":is(input, select, textarea, button):enabled";
    const first = form.querySelector(open);
    const ticked = first.type === "radio" && form.querySelector(`[name=${first.name}]:checked`);
    const target = ticked || first;
    form.querySelector(".rc-note, h4").id = `rc-${Math.random()}`; // for a screen reader to speak
    target.setAttribute("aria-describedby", form.querySelector(".rc-note, h4").id);
    if (form.getBoundingClientRect().top < 0) form.scrollIntoView();
    target.focus();
  });
}

export default { render };
