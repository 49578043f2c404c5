// Replaces each fallback when the parser reaches its fill. `wire.rs` writes the comments.
{
  const script = document.currentScript;
  const pattern = RegExp(`^html-(start|end|fill):${script.dataset.htmlStream}:(\\d+):?`);
  const marks = new Map();

  // Leaves the text around a node as one node, as the parser would have.
  const drop = (node) => {
    const before = node.previousSibling, after = node.nextSibling;
    node.remove();
    if (before?.nodeType == 3 && after?.nodeType == 3) {
      before.appendData(after.data);
      after.remove();
    }
  };

  const comments = (node, found = []) => {
    if (node.nodeType == 8) found.push(node);
    const inner = node.localName == "template" ? node.content : node.shadowRoot;
    if (inner) comments(inner, found);
    for (let child = node.firstChild; child; child = child.nextSibling) comments(child, found);
    return found;
  };

  const read = (node, fills) => {
    for (const comment of comments(node)) {
      const [head, kind, slot] = pattern.exec(comment.data) ?? [];
      if (kind == "fill") fills && comment.parentNode && fill(comment, slot, comment.data.slice(head.length));
      else if (kind) marks.set(kind + slot, comment);
    }
  };

  const fill = (comment, slot, escaped) => {
    drop(comment);
    // The observer is not told of what the parser puts in a template or a shadow root.
    if (!marks.has("end" + slot)) read(document);
    const start = marks.get("start" + slot), end = marks.get("end" + slot), parent = end?.parentNode;
    if (!start || !parent) return;
    const markup = escaped.replace(/\\([^])/g, (_, next) => next == "0" ? "\0" : next);
    let content;
    if (parent.nodeType == 1) {
      const range = new Range();
      range.selectNode(end);
      content = range.createContextualFragment(markup);
    } else {
      const template = document.createElement("template");
      template.innerHTML = markup;
      content = template.content;
    }
    // A fallback can imply a parent, such as a `tbody`, that the start is not in.
    for (let old; (old = end.previousSibling) && !old.contains(start); ) old.remove();
    read(content);
    const elements = [...content.children];
    end.before(content);
    drop(start);
    drop(end);
    for (const element of elements) element.isConnected && window.htmx?.process(element);
  };

  const see = (records) => {
    for (const record of records) for (const node of record.addedNodes) if (node.nodeType == 8) read(node, true);
  };
  const observer = new MutationObserver(see);
  drop(script);
  if (document.readyState == "loading") {
    observer.observe(document, { childList: true, subtree: true });
    // This is before deferred scripts run.
    document.addEventListener("readystatechange", () => {
      see(observer.takeRecords());
      observer.disconnect();
    }, { once: true });
  }
  read(document, true);
}
