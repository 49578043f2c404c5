// Loads before the specimens. `exercise` then does to each all that could make it run.

/** What the templates' own code calls. */
const received = new Set();
function use(...values) {
  for (const value of values) received.add(String(value));
  return true;
}

// The page stays where it is: of all URLs, only those that the browser reads as script are followed.
let isFollowing = false;
function followOnlyScript(event, url) {
  if (URL.parse(url, location)?.protocol === "javascript:") isFollowing = true;
  else event.preventDefault();
}
addEventListener("click", (event) => {
  const link = event.target.closest("a");
  if (link) followOnlyScript(event, link.href.animVal ?? link.href);
});
addEventListener("submit", (event) => {
  followOnlyScript(event, event.submitter?.getAttribute("formaction") ?? event.target.action);
});
history.pushState = history.replaceState = () => {};

// htmx 2 has evaluated everything before it sends a request. htmx 4 also needs the answer.
addEventListener("htmx:beforeRequest", (event) => {
  const { formData, headers } = event.detail.requestConfig;
  use(...formData.values(), ...Object.values(headers));
  event.preventDefault();
});
window.fetch = async (url, { headers = {} } = {}) => {
  use(String(url).replace("/use/", ""), ...new URL(url, location).searchParams.values(), ...Object.values(headers));
  return new Response("");
};
window.confirm = () => true;

// Most hostile strings make a library report an error, which is slow and of no interest.
console.error = console.warn = () => {};
addEventListener("error", (event) => event.preventDefault());
addEventListener("unhandledrejection", (event) => event.preventDefault());

const outside = [];
addEventListener("securitypolicyviolation", ({ blockedURI }) => {
  if (/^(http|ws)/.test(blockedURI)) outside.push(blockedURI);
});

function attempt(action) {
  try {
    action();
  } catch {
    // A refusal by a library is as good as doing nothing.
  }
}

/** Loads Datastar, and gives its function for one element, which it hands only to a plugin. */
async function loadDatastar() {
  const { load } = await import("/datastar.js");
  const watcher = 2;
  return new Promise((give) => load({ type: watcher, name: "test", onGlobalInit: (context) => give(context.applyToElement) }));
}

/** CSS runs no script, so there the flag is a declaration that the template did not have. */
function noteDeclaration(style) {
  const id = style?.listStyleImage.match(/^url\("data:,(\d+)"\)$/)?.[1];
  if (id) top.hit(Number(id));
}

const pause = (ms) => new Promise((wake) => setTimeout(wake, ms));

async function useSpecimens() {
  const applyDatastar = await loadDatastar();
  // An SVG animation sets its attribute in a frame.
  for (let i = 0; i < 2; i++) await new Promise(requestAnimationFrame);

  const specimens = document.querySelectorAll("body > section");
  for (const specimen of specimens) {
    // An error in one attribute ends a library's own pass over the page.
    attempt(() => htmx.process(specimen));
    attempt(() => _hyperscript.process(specimen));
    attempt(() => applyDatastar(specimen));
    for (const element of specimen.querySelectorAll("*")) {
      noteDeclaration(element.style);
      for (const rule of element.sheet?.cssRules ?? []) noteDeclaration(rule.style);
      element.dispatchEvent(new KeyboardEvent("keyup", { key: "a" }));
      element.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true }));
    }
    // A `javascript:` URL runs in a later task, unless another navigation overtakes it.
    if (isFollowing) await pause(0);
    isFollowing = false;
  }
  return specimens;
}

async function exercise(awaited, hits) {
  const specimens = await useSpecimens();
  for (let tries = 0; tries < 100 && !awaited.every((id) => hits.has(id)); tries++) await pause(50);
  await pause(200);
  return { specimens: specimens.length, hits: [...hits], outside };
}

/** The attributes and text of some markup, as the parser reads them. */
function strings(markup) {
  const template = document.createElement("template");
  template.innerHTML = markup;
  const attributes = [...template.content.querySelectorAll("*")].flatMap((element) => [...element.attributes]);
  return [template.content.textContent, ...attributes.map(({ value }) => value)];
}

/** Whether `value` arrived. `twin` is the same markup with the word HOLE for each hole. */
function hasArrived(specimen, value, { twin, markup, read }) {
  if (read) return Function("e", `return ${read}`)([...specimen.querySelectorAll("*")].at(-1)) === value;
  if (!twin) return received.has(value);
  const expected = strings(twin).map((text) => text.replaceAll("HOLE", () => value));
  const actual = strings(markup);
  const isSame = (text, index) => text === expected[index] || decodeURIComponent(text) === expected[index];
  return actual.length === expected.length && actual.every(isSame);
}

async function lostValues(questions) {
  const specimens = await useSpecimens();
  const isLost = ([value, question], index) => {
    let isThere = false;
    attempt(() => (isThere = hasArrived(specimens[index], value, question)));
    return !isThere;
  };
  for (let tries = 0; tries < 40 && questions.some(isLost); tries++) await pause(50);
  return questions.filter(isLost).map(([value, , markup]) => `${JSON.stringify(value)} did not arrive from ${markup}`);
}
