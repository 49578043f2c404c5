// Keeps a page current under `cargo html dev`, and shows build errors over it.
(() => {
  const script = document.currentScript;
  script.remove();
  // A page may hold the script twice, or get it again in a swap.
  if (window.__htmlDev) return;
  window.__htmlDev = true;

  // What the page noted before it was refreshed. A sandboxed frame has no storage.
  const note = (value) => {
    try {
      const before = JSON.parse(sessionStorage.getItem(script.src));
      sessionStorage.setItem(script.src, JSON.stringify(value ?? {}));
      return before ?? {};
    } catch {
      return {};
    }
  };
  const before = note();
  // A page that the app has kept holds an old version for ever.
  const version = Math.max(script.dataset.htmlDev, before.version ?? 0);

  const selector = (element) =>
    element === document.documentElement
      ? ":root"
      : element.id
        ? `#${CSS.escape(element.id)}`
        : `${selector(element.parentElement)} > :nth-child(${[...element.parentElement.children].indexOf(element) + 1})`;
  const scrolled = () =>
    [...document.querySelectorAll("*")]
      .filter((element) => element.scrollTop || element.scrollLeft)
      .map((element) => [selector(element), element.scrollLeft, element.scrollTop]);
  const restore = () => {
    for (const [path, left, top] of before.scrolled ?? []) {
      document.querySelector(path)?.scrollTo({ left, top, behavior: "instant" });
    }
  };
  if (document.readyState === "complete") restore();
  else addEventListener("load", restore);

  const overlay = document.createElement("pre");
  overlay.id = "html-dev-error";
  overlay.role = "alert";
  overlay.popover = "manual";
  overlay.style.cssText = `all: initial; position: fixed; inset: 0; z-index: 2147483647; overflow: auto;
    padding: 2em; background: #181818f2; color: #ffd7d7; font: 14px/1.5 ui-monospace, monospace; white-space: pre`;
  addEventListener("keydown", (event) => event.key === "Escape" && overlay.remove());
  const show = (error) => {
    overlay.remove();
    if (!error) return;
    overlay.textContent = error;
    document.documentElement.append(overlay);
    // This puts it above an open dialog.
    overlay.showPopover?.();
  };

  // Any answer will do, but for a proxy's word that there is none.
  const isUp = () =>
    fetch("/.html-dev", { method: "HEAD", cache: "no-store", redirect: "manual" }).then(
      (response) => response.status < 502,
      () => false,
    );
  // A refresh alone would take these from the cache.
  const renew = () => {
    const isFile = (entry) => !["fetch", "xmlhttprequest", "iframe", "beacon", "other"].includes(entry.initiatorType);
    const urls = performance.getEntriesByType("resource").filter(isFile).map((entry) => entry.name);
    const own = urls.filter((url) => url.startsWith(`${location.origin}/`));
    const signal = AbortSignal.timeout(1000);
    return Promise.allSettled(own.map(async (url) => (await fetch(url, { cache: "no-cache", signal })).blob()));
  };

  let status;
  let isRefreshing = false;
  const refresh = async () => {
    isRefreshing = true;
    while (status.started > version && !(await isUp())) await new Promise((go) => setTimeout(go, 50));
    const next = status.version;
    await renew();
    note({ version: next, scrolled: scrolled() });
    location.reload();
    // The user may choose to stay.
    isRefreshing = false;
  };

  // A browser has only six connections to a host, so a hidden page gives its own back.
  let events;
  const listen = () => {
    events?.close();
    if (document.hidden) return;
    events = new EventSource(new URL("events", script.src));
    events.onmessage = (event) => {
      status = JSON.parse(event.data);
      show(status.error);
      if (status.version > version && !status.error && !isRefreshing) refresh();
    };
  };
  document.addEventListener("visibilitychange", listen);
  listen();
})();
