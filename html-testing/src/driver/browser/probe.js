// Runs in each document before its own scripts. It holds back timers and requests until the driver
// asks for them, so that an action has one outcome however busy the machine is.
function createProbe(settings) {
  const real = {
    setTimeout: setTimeout.bind(window),
    fetch: fetch.bind(window),
    frame: requestAnimationFrame.bind(window),
  };
  const channel = new MessageChannel();
  const wakers = [];
  channel.port1.onmessage = () => wakers.shift()();
  const nextTask = () => new Promise((wake) => { wakers.push(wake); channel.port2.postMessage(0); });
  const nextFrame = () => new Promise((wake) => real.frame(() => real.setTimeout(wake)));

  // What the driver has yet to hear, carried over from the last document.
  const KEY = "html-testing";
  let notes = { events: [], dialogs: [], failures: [], answer: "" };
  try {
    notes = JSON.parse(sessionStorage.getItem(KEY)) ?? notes;
    sessionStorage.removeItem(KEY);
    addEventListener("pagehide", () => sessionStorage.setItem(KEY, JSON.stringify(notes)));
  } catch {
    // A blank page has no storage.
  }
  function takeNotes() {
    const taken = notes;
    notes = { events: [], dialogs: [], failures: [], answer: notes.answer };
    return taken;
  }
  const fail = (kind, subject, source) => notes.failures.push({ kind, subject, source });
  const startTag = (node) => node?.cloneNode?.(false).outerHTML?.replace(/<\/[^<]*$/, "") ?? "the page";

  // The clock.
  const timers = new Map();
  const onScroll = [];
  const clock = { long: 0, short: 0, lastId: 1e6 };
  function addTimer(task, wait, args, repeats) {
    const run = typeof task === "function" ? () => task(...args) : () => (0, eval)(task);
    const source = String(task);
    // htmx 2 looks for revealed elements on an interval, and polls with a chain of timeouts.
    if (repeats && source.includes("hx-trigger*='revealed'")) return onScroll.push(run);
    const isPoll = repeats || source.includes("hx:poll:trigger");
    wait = Math.max(Math.trunc(wait) || 0, isPoll ? 1 : 0);
    const line = isPoll || wait > settings.shortWait ? "long" : "short";
    timers.set(++clock.lastId, { run, line, due: clock[line] + wait, period: repeats && wait });
    return clock.lastId;
  }
  window.setTimeout = (task, wait, ...args) => addTimer(task, wait, args, false);
  window.setInterval = (task, wait, ...args) => addTimer(task, wait, args, true);
  window.clearTimeout = window.clearInterval = (id) => void timers.delete(id);
  function firstTimer(line) {
    let first;
    for (const entry of timers) {
      if (entry[1].line === line && !(first?.[1].due <= entry[1].due)) first = entry;
    }
    return first;
  }
  function runTimer([id, timer]) {
    clock[timer.line] = timer.due;
    timers.delete(id);
    if (timer.period) timers.set(id, { ...timer, due: timer.due + timer.period });
    try { timer.run(); } catch (error) { reportError(error); }
  }

  // Requests go one at a time, in order.
  const outbox = [];
  const pending = new Set();
  function track(promise) {
    const done = promise.catch(() => {}).then(() => pending.delete(done));
    pending.add(done);
    return promise;
  }
  function withdraw(request) {
    const place = outbox.indexOf(request);
    return place >= 0 && outbox.splice(place, 1);
  }
  function isOutside(url) {
    const { origin, protocol, href } = new URL(url, document.baseURI);
    const isOutside = !settings.origins.includes(origin) && !["blob:", "data:", "about:"].includes(protocol);
    return isOutside && href;
  }
  window.fetch = (input, options) => new Promise((resolve, reject) => {
    const outside = !settings.allowsNetwork && isOutside(input.url ?? input);
    if (outside) {
      fail("origin", outside);
      throw new DOMException("outside the app", "AbortError");
    }
    const request = async () => {
      try {
        const response = await real.fetch(input, options);
        const isStream = response.headers.get("content-type")?.includes("event-stream");
        if (!isStream) await response.clone().arrayBuffer();
        resolve(response);
      } catch (error) {
        reject(error);
      }
    };
    options?.signal?.addEventListener("abort", () => withdraw(request) && reject(options.signal.reason));
    outbox.push(request);
  });
  function wrap(prototype, name, replacement) {
    const original = prototype[name];
    prototype[name] = function (...args) {
      return replacement.call(this, () => original.apply(this, args), ...args);
    };
  }
  for (const name of ["text", "json", "blob", "arrayBuffer"]) {
    wrap(Response.prototype, name, (read) => track(read()));
  }
  const xhrs = new WeakMap();
  wrap(XMLHttpRequest.prototype, "open", function (open, method, url, isAsync = true) {
    xhrs.set(this, { isAsync });
    return open();
  });
  wrap(XMLHttpRequest.prototype, "send", function (send) {
    const state = xhrs.get(this);
    if (!state?.isAsync) return send();
    state.request = () => new Promise((done) => {
      this.addEventListener("loadend", done);
      send();
    });
    outbox.push(state.request);
  });
  wrap(XMLHttpRequest.prototype, "abort", function (abort) {
    if (!withdraw(xhrs.get(this)?.request)) return abort();
    for (const name of ["abort", "loadend"]) this.dispatchEvent(new ProgressEvent(name));
  });
  // A view transition makes its change, and skips its animation.
  const startViewTransition = document.startViewTransition.bind(document);
  document.startViewTransition = (change) => {
    const { promise, resolve } = Promise.withResolvers();
    const transition = startViewTransition(() => {
      resolve();
      return (change?.update ?? change)?.();
    });
    track(promise);
    transition.ready.catch(() => {});
    transition.skipTransition();
    return transition;
  };
  // Chromium calls observers in no fixed order. Here they are called as they were made.
  window.IntersectionObserver = class extends IntersectionObserver {
    constructor(callback, options) {
      const held = [];
      super((entries) => held.push(...entries), options);
      onScroll.push(() => {
        const entries = [...held.splice(0), ...this.takeRecords()];
        if (entries.length) callback.call(this, entries, this);
      });
    }
  };

  // Navigation. Everything stays in this tab, and in the app.
  let leaving = null;
  navigation.addEventListener("navigate", (event) => {
    if (event.destination.sameDocument) return;
    const outside = isOutside(event.destination.url);
    if (outside && event.cancelable) {
      event.preventDefault();
      return fail("origin", outside);
    }
    if (!event.destination.url.startsWith("http")) return;
    leaving = event.downloadRequest === null ? "page" : "download";
    finishRequests();
  });
  // The server keeps the next document waiting until this one's requests have been answered.
  let isFinishing = false;
  async function finishRequests() {
    if (isFinishing) return;
    const gate = new URL(settings.gate, location.origin);
    try {
      const request = new XMLHttpRequest();
      request.open("GET", `${gate}?${outbox.length ? "busy" : "shut"}`, false);
      request.send();
    } catch {
      return; // The page's Content-Security-Policy forbids requests.
    }
    isFinishing = true;
    do await nextTask();
    while (await serve());
    isFinishing = false;
    // The next document may be another origin's, with other storage.
    real.fetch(`${gate}?open`, { method: "POST", body: JSON.stringify(takeNotes()) }).catch(() => {});
  }
  addEventListener("popstate", () => { leaving = null; });
  for (const name of ["click", "submit"]) {
    addEventListener(name, ({ target, defaultPrevented }) => {
      const opener = target.closest?.(name === "click" ? "a[target=_blank]" : "form[target=_blank]");
      if (opener && !defaultPrevented) opener.setAttribute("target", "_self");
    });
  }

  // Dialogs, events and errors.
  function ask(question) {
    notes.dialogs.push(String(question));
    return notes.answer;
  }
  window.alert = (text) => void ask(text);
  window.confirm = (question) => ask(question) !== null;
  window.prompt = ask;
  const seen = new WeakSet();
  function noteEvent({ type: name, detail }, target) {
    if (name === "htmx:targetError") return fail("target", detail.target ?? "", startTag(target));
    if (name === "htmx:invalidPath") return fail("origin", new URL(detail.path, location).href);
    if (name === "htmx:error" && detail.error instanceof Error) return fail("script", detail.error.message);
    if (/^(htmx[^a-z]|alpine:|every$|intersect$|revealed$)/.test(name)) {
      if (!settings.recordedEvents.includes(name)) return;
      const status = detail.xhr?.status ?? detail.ctx?.response?.status;
      detail = status ? { status } : { target: detail.targetSelector ?? detail.target };
    } else if (detail instanceof Object) {
      // htmx 2 fires an event twice, in two spellings, and adds its element to the detail.
      if (detail.elt && seen.has(detail)) return;
      seen.add(detail);
      if (detail.elt) detail = { ...detail, elt: undefined };
    }
    try {
      notes.events.push({ name, detail: JSON.parse(JSON.stringify(detail)) });
    } catch {
      notes.events.push({ name, detail: {} });
    }
  }
  wrap(EventTarget.prototype, "dispatchEvent", function (dispatch, event) {
    if (event instanceof CustomEvent && (this === window || this.isConnected)) noteEvent(event, this);
    return dispatch();
  });
  addEventListener("invalid", ({ target }) => {
    notes.events.push({ name: "invalid", detail: { name: target.name } });
  }, true);
  wrap(console, "warn", (warn, text, about) => {
    if (about?.attr === "hx-target") fail("target", about.selector, startTag(about.elt));
    return warn();
  });
  addEventListener("error", ({ target, message }) => {
    if (target === window) fail("script", message);
    else if (target instanceof HTMLScriptElement) fail("load", target.src);
  }, true);
  addEventListener("securitypolicyviolation", ({ disposition, effectiveDirective: kind, blockedURI: uri, originalPolicy, target }) => {
    if (disposition !== "enforce" || uri.includes(settings.gate) || !/^(script|connect|form|require)-/.test(kind)) return;
    const subject = kind === "script-src-attr" ? `a handler of ${startTag(target)}`
      : uri === "inline" ? "an inline script"
      : uri === "eval" ? "a script needs `eval`, which"
      : kind.startsWith("script") ? `the script ${uri}` : `the request for ${uri}`;
    const directives = originalPolicy.split(";").map((one) => one.trim());
    const names = [kind, kind.replace(/-(elem|attr)$/, ""), "default-src"];
    fail("policy", subject, names.map((name) => directives.find((one) => one.split(" ")[0] === name)).find(Boolean) ?? kind);
    if (kind === "form-action") leaving = null;
  }, true);
  addEventListener("unhandledrejection", ({ reason }) => {
    if (reason?.name !== "AbortError") fail("script", String(reason));
  });

  async function serve() {
    if (pending.size) await Promise.all(pending);
    else if (outbox.length) await track(outbox.shift()());
    else return false;
    return true;
  }

  const isLoading = watchLoading();

  /** Does one piece of what the page is waiting for, and tells whether there was any. */
  async function step() {
    await nextTask();
    while (!leaving && isLoading()) await nextFrame();
    if (leaving) return false;
    // A disabled control loses the focus at the next frame, which comes before any response.
    if (document.activeElement?.matches(":disabled")) await nextFrame();
    if (await serve()) return true;
    const timer = firstTimer("short");
    if (timer) runTimer(timer);
    return Boolean(timer);
  }

  async function rest() {
    if (document.readyState !== "complete") {
      await new Promise((wake) => addEventListener("load", wake));
    }
    let steps = 0;
    for (let isBusy = true; isBusy && !leaving; ) {
      while (await step()) {
        if (++steps <= settings.maxSteps) continue;
        for (let timer; (timer = firstTimer("short")); ) timers.delete(timer[0]);
        return fail("timers", "");
      }
      // What has come into view is known only after a frame, and frameworks draw in one.
      if (onScroll.length || wantsFrame || !document.activeElement?.checkVisibility({ visibilityProperty: true })) {
        wantsFrame = false;
        await nextFrame();
        await nextFrame();
      }
      for (const look of [...onScroll]) {
        try { look(); } catch (error) { reportError(error); }
      }
      isBusy = await step();
    }
  }
  let wantsFrame = false;
  // It is at a frame that `autofocus` takes effect.
  addEventListener("DOMContentLoaded", () => { wantsFrame ||= Boolean(document.querySelector("[autofocus]")); });
  window.requestAnimationFrame = (draw) => { wantsFrame = true; return real.frame(draw); };

  return {
    id: String(Math.random()),
    startTag,
    answer(text) { notes.answer = text; },
    leave() { leaving = "page"; },
    stay() { leaving = null; },

    /** Chromium's own timer for a refresh keeps real time. This one is on the test's clock. */
    refresh(seconds, url) {
      const go = () => !url ? location.reload() : seconds <= 1 ? location.replace(url) : location.assign(url);
      addTimer(go, seconds * 1000, [], false);
    },

    /** Runs the next timer if it is due within `wait`, and gives the time that has passed. */
    tick(wait) {
      const [before, timer] = [clock.long, firstTimer("long")];
      if (!(timer?.[1].due <= before + wait)) {
        clock.long += wait;
        return null;
      }
      runTimer(timer);
      return timer[1].due - before;
    },

    async evaluate(source) {
      let isDone = false;
      const result = (async () => (0, eval)(source))().finally(() => { isDone = true; });
      result.catch(() => {});
      await nextTask();
      while (!isDone && !leaving) if (!(await step())) await nextFrame();
      return result;
    },

    async settle() {
      await rest();
      if (leaving) return { leaving };
      return { ...takeNotes(), nextTimer: firstTimer("long")?.[1].due - clock.long };
    },
  };
}
