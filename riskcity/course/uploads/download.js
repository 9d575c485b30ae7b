// The browser's half of download.py. It asks for the file, and saves the pieces that come.
function render({ model, el }) {
  const button = Object.assign(document.createElement("button"), {
    className: "jupyter-button widget-button",
    textContent: model.get("label"),
  });
  el.append(button);
  let request, pieces;

  button.onclick = () => {
    request = Math.random().toString(36);
    pieces = [];
    button.textContent = "Preparing…";
    model.send({ request });
  };

  model.on("msg:custom", (answer, buffers) => {
    if (answer.request !== request) return;
    pieces.push(...(buffers ?? []));
    if (!answer.last) return;
    button.textContent = model.get("label");
    if (answer.name) {
      const href = URL.createObjectURL(new Blob(pieces, { type: "application/octet-stream" }));
      Object.assign(document.createElement("a"), { href, download: answer.name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60000);
    }
    pieces = [];
  });
}

export default { render };
