// Gives a function that tells whether a stylesheet or a script in the page has yet to arrive.
function watchLoading() {
  function isWhole(sheet) {
    if (!sheet) return false;
    try {
      for (const rule of sheet.cssRules) {
        if (rule instanceof CSSImportRule) {
          if (!isWhole(rule.styleSheet)) return false;
        } else if (!(rule instanceof CSSLayerStatementRule)) break;
      }
    } catch {
      // Another origin's rules cannot be read.
    }
    return true;
  }
  const hasUrl = (element, name) => element.getAttribute(name)?.trim() && URL.canParse(element[name]);
  function lacksSheet(element) {
    if (element.localName === "style") return element.sheet && !isWhole(element.sheet);
    const applies = element instanceof HTMLLinkElement && element.matches("[rel~=stylesheet i]:not([rel~=alternate i], [disabled])")
      && /^(text\/css\s*(;.*)?)?$/i.test(element.type.trim()) && hasUrl(element, "href");
    return applies && !(element.sheet?.href === element.href && isWhole(element.sheet));
  }

  // A sheet that is still lacking when its element reports has failed, until the element names another.
  const failed = new WeakMap();
  const sourceOf = (element) => element.href ?? element.textContent;
  // Of the scripts that come after the parser's, only those that a script has made are run.
  const scripts = new Set();
  const createElement = Document.prototype.createElement;
  Document.prototype.createElement = function (...args) {
    const element = createElement.apply(this, args);
    if (element instanceof HTMLScriptElement) scripts.add(element);
    return element;
  };
  const willRun = (script) => script.isConnected && script.ownerDocument === document && !script.noModule && !script.text
    && /^(module|(text|application)\/javascript|)$/i.test(script.type.trim()) && hasUrl(script, "src");
  for (const name of ["load", "error"]) {
    document.addEventListener(name, ({ target }) => {
      scripts.delete(target);
      if (lacksSheet(target)) failed.set(target, sourceOf(target));
    }, true);
  }

  return () => [...scripts].some(willRun)
    || [...document.querySelectorAll("link, style")].some((element) => lacksSheet(element) && failed.get(element) !== sourceOf(element));
}
