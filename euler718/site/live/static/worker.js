// Holds one Python, off the page's thread. The page ends this worker to stop a cell or start afresh.

// A host may give a file the wrong type, and Pyodide would wait for ever on a damaged one.
// So each file is fetched and checked here, and handed over with its right type.
const TYPES = { mjs: "text/javascript", wasm: "application/wasm" };

// A Content Security Policy may forbid any of these, and the failure would look like a bad file.
async function checkPolicy() {
  const forbids = (what) => () => Promise.reject(new Error(`the host’s Content Security Policy must allow ${what}`));
  const emptyScript = URL.createObjectURL(new Blob([""], { type: TYPES.mjs }));
  const emptyWasm = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]);
  await fetch(emptyScript).catch(forbids("blob: in connect-src"));
  await import(emptyScript).catch(forbids("blob: in script-src"));
  await WebAssembly.compile(emptyWasm).catch(forbids("'wasm-unsafe-eval' in script-src"));
}

class DownloadError extends Error {}

async function download(name, integrity) {
  const failWith = (cause) => () => Promise.reject(new DownloadError(`${name} ${cause}`));
  const reply = await fetch(name, { cache: "no-cache" }).catch(failWith("did not arrive, so check your connection"));
  if (!reply.ok) throw new DownloadError(`${name} gave status ${reply.status}`);
  const bytes = await reply.arrayBuffer().catch(failWith("was cut short"));
  const url = URL.createObjectURL(new Blob([bytes], { type: TYPES[name.split(".").pop()] ?? "" }));
  await fetch(url, { integrity }).catch(failWith("is cut short, damaged or newer than this page"));
  return [name, url];
}

async function start(files) {
  postMessage({ progress: "Loading Python …" });
  await checkPolicy();
  const urls = Object.fromEntries(await Promise.all(Object.entries(files).map((file) => download(...file))));
  const fetchFromHost = fetch; // Pyodide has no option for the address of its WebAssembly
  self.fetch = (url, options) => fetchFromHost(urls[String(url).split("/").pop()] ?? url, options);
  const { loadPyodide } = await import(urls["pyodide.mjs"]);
  const python = await loadPyodide({
    indexURL: new URL(".", location).href,
    createPyodideModule: (await import(urls["pyodide.asm.mjs"])).default,
    env: { PYTHONHASHSEED: "0" },
  });
  postMessage({ progress: "Loading SymPy …" });
  python.unpackArchive(await (await fetch("python.zip")).arrayBuffer(), "zip");
  Object.values(urls).forEach((url) => URL.revokeObjectURL(url));
  python.pyimport("sympy");
  return python.pyimport("euler718.site.live.runner").Kernel();
}

// The first message names the files, and each later one asks for a run.
let starting;
onmessage = async ({ data: { files, request } }) => {
  try {
    const kernel = await (starting ??= start(files));
    if (!request) return;
    const onStart = (index) => postMessage({ started: index });
    postMessage({ result: JSON.parse(kernel.run(JSON.stringify(request), onStart)) });
  } catch (error) {
    const failure = String(error.message ?? error).trim().split("\n").pop();
    postMessage({ failure, inDownload: error instanceof DownloadError });
  }
};
