// Runs in Chromium. Each question gets a frame of its own, so that nothing that is deleted or installed lasts.
/* global document, window */

/** How long an observer or a timer of a polyfill may take to answer. */
const PATIENCE_MS = 1500;

const inTime = (promise) =>
  Promise.race([promise, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);

/** For the polyfills that mend only the elements that they find. */
const ELEMENTS = '<dialog></dialog><template></template><details><summary>a</summary></details>';

async function inFrame(body, use) {
  const frame = document.createElement('iframe');
  frame.src = `/frame?${encodeURIComponent(body)}`;
  await new Promise((resolve) => {
    frame.onload = resolve;
    document.body.append(frame);
  });
  try {
    return await use(frame.contentWindow);
  } finally {
    frame.remove();
  }
}

/** Runs code as a script does, and gives the message of what it throws. */
function runScript(global, code) {
  let error;
  global.onerror = (message) => void (error = error || String(message));
  const script = global.document.createElement('script');
  script.textContent = code;
  global.document.head.appendChild(script);
  return error;
}

function at(global, path) {
  if (path === 'TypedArray') return global.Int8Array && Object.getPrototypeOf(global.Int8Array);
  return path === '' ? global : path.split('.').reduce((object, name) => object && object[name], global);
}

function nameOf(global, member) {
  return member.startsWith('@@') ? (global.Symbol && global.Symbol[member.slice(2)]) || member : member;
}

function holdersOf(global, { owner, kind }) {
  const object = at(global, owner);
  if (!object) return [];
  return [kind !== 'static' && object.prototype, kind !== 'instance' && object].filter(Boolean);
}

const refusing = new WeakSet();

function remove(global, probe) {
  const name = nameOf(global, probe.member);
  if (probe.kind === 'constructor') {
    // As in a browser that has the interface, but lets nobody make one.
    const original = at(global, probe.owner);
    if (!original) return;
    const refuse = () => {
      throw new TypeError('Illegal constructor');
    };
    const standIn = new Proxy(original, { construct: refuse, apply: refuse });
    refusing.add(standIn);
    at(global, probe.owner.split('.').slice(0, -1).join('.'))[name] = standIn;
    return;
  }
  for (const holder of holdersOf(global, probe))
    for (
      let object = holder;
      object && object !== global.Object.prototype;
      object = Object.getPrototypeOf(object)
    )
      if (Object.hasOwnProperty.call(object, name) && Reflect.deleteProperty(object, name)) break;
}

function isDefined(global, probe) {
  if (probe.kind === 'constructor')
    return typeof at(global, probe.owner) === 'function' && !refusing.has(at(global, probe.owner));
  return holdersOf(global, probe).some((holder) => nameOf(global, probe.member) in Object(holder));
}

/** Polyfills often put members on each object, and some interfaces have objects but no global. */
async function sampleOf(global, owner, samples) {
  const { code } = samples[owner] || { code: `done(new ${owner}(function () {}))` };
  try {
    const [object] = await inTime(
      new Promise((resolve) => global.Function('done', code)((made) => resolve([made]))),
    );
    // In an array, since awaiting a sample of `Promise` would never end.
    return Object(object) === object ? [object] : [];
  } catch {
    return [];
  }
}

/** Deletes what `removed` names, loads the polyfill, and says which of `asked` are there again. */
window.probe = ({ script, prepare, removed, asked, samples }) =>
  inFrame(ELEMENTS, async (global) => {
    runScript(global, prepare);
    for (const probe of removed) remove(global, probe);
    const stuck = asked.filter((probe) => isDefined(global, probe));
    const error = runScript(global, script);
    await new Promise((resolve) => setTimeout(resolve, 10));
    const made = new Map();
    const sample = (owner) => made.get(owner) || made.set(owner, sampleOf(global, owner, samples)).get(owner);
    const back = [];
    for (const probe of asked) {
      const { owner, member, kind, key } = probe;
      const type = [owner, kind !== 'constructor' && member].filter(Boolean).join('.');
      if (isDefined(global, probe)) back.push(key);
      else if (samples[type] && samples[type].isUnnamed) {
        if ((await sample(type))[0]) back.push(key);
      } else if (kind === 'instance' || kind === 'either') {
        if (nameOf(global, member) in ((await sample(owner))[0] || {})) back.push(key);
      }
    }
    return { stuck: stuck.map(({ key }) => key), back, error };
  });

/** Whether `test`, the body of an async function, gives true on a page with `script`. */
window.trial = ({ body, prepare, script, test }) =>
  inFrame(body, async (global) => {
    runScript(global, prepare);
    runScript(global, script);
    const helpers = `const $ = (id) => document.getElementById(id), css = (id) => getComputedStyle($(id)),
      pause = () => new Promise((resolve) => setTimeout(resolve, 400));`;
    try {
      return (await inTime(global.eval(`(async () => { ${helpers} await pause(); ${test} })()`))) === true;
    } catch {
      return false;
    }
  });
