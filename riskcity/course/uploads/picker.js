// The browser's half of picker.py. It offers names and sizes, and then sends what is asked for.
const PATIENCE = 20000; // milliseconds

function render({ model, el }) {
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    hidden: true,
    multiple: model.get("multiple"),
  });
  const button = Object.assign(document.createElement("button"), {
    className: "jupyter-button widget-button mod-primary",
    textContent: model.get("label"),
    onclick: () => input.click(),
  });
  const status = Object.assign(document.createElement("span"), { role: "status" });
  el.append(button, input, status);
  let files, upload, timer;

  function send(message, text, buffers) {
    status.textContent = text;
    timer = setTimeout(() => {
      status.textContent = "No answer yet. If none comes, reload the page and try again.";
    }, PATIENCE);
    model.send({ upload, ...message }, undefined, buffers);
  }

  input.onchange = () => {
    if (!input.files.length) return;
    clearTimeout(timer);
    files = [...input.files];
    upload = Math.random().toString(36);
    input.value = ""; // so that the same file, once mended, can be chosen again
    send({ kind: "offer", files: files.map(({ name, size }) => ({ name, size })) }, "Sending…");
  };

  model.on("msg:custom", async (request) => {
    if (request.upload !== upload) return;
    clearTimeout(timer);
    status.textContent = "";
    if (request.kind !== "send") return;
    const file = files[request.file];
    const piece = await file.slice(request.start, request.stop).arrayBuffer().catch(() => null);
    if (request.upload !== upload) return; // other files were chosen meanwhile
    const share = Math.round((100 * request.start) / (file.size || 1));
    send({ kind: "piece" }, `Sending ${file.name}: ${share} %`, piece ? [piece] : []);
  });
}

export default { render };
