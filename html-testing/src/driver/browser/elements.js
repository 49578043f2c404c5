// Reads the document for the driver, and acts on its elements by their place in the last reading.
function createElements(probe) {
  let nodes = [];

  // htmx's own additions differ between its versions, and say nothing about the app.
  const isIndicatorStyle = (node) => node.localName === "style" && /^\.\S+\{opacity:0;visibility: hidden\} /.test(node.textContent);

  function stylesheets() {
    const sheets = [...document.styleSheets].filter(({ ownerNode, disabled, media }) =>
      !disabled && matchMedia(media.mediaText).matches && (ownerNode.localName === "link" || isIndicatorStyle(ownerNode)));
    const textOf = (sheet) => {
      try {
        return Array.from(sheet.cssRules, (rule) => rule instanceof CSSImportRule ? imported(rule) : rule.cssText).join("\n");
      } catch {
        return ""; // It is from another origin, or did not load.
      }
    };
    const imported = ({ styleSheet, media, layerName }) => !matchMedia(media.mediaText).matches ? ""
      : layerName === null ? textOf(styleSheet) : `@layer ${layerName} { ${textOf(styleSheet)} }`;
    return [...sheets, ...document.adoptedStyleSheets].map(textOf);
  }

  function describe(node) {
    switch (node.nodeType) {
      case Node.TEXT_NODE: return { text: node.data.toWellFormed() };
      case Node.COMMENT_NODE: return { comment: node.data.toWellFormed() };
      case Node.DOCUMENT_TYPE_NODE: return { doctype: [node.name, node.publicId, node.systemId] };
      case Node.ELEMENT_NODE: break;
      default: return { comment: "" };
    }
    const { display, visibility } = getComputedStyle(node);
    const isCheckable = node.matches("input:is([type=checkbox i],[type=radio i])");
    return {
      tag: node.localName,
      namespace: node.namespaceURI,
      attributes: node.getAttributeNames().filter((name) => name !== "data-htmx-powered")
        .map((name) => [name, node.getAttribute(name).toWellFormed()]),
      value: node.matches("input,textarea") && !isCheckable ? node.value.toWellFormed() : undefined,
      checked: isCheckable ? node.checked : node.localName === "option" ? node.selected : undefined,
      isCssBlocked: node.localName === "style" ? !node.sheet : Boolean(node.getAttribute("style")) && !node.style?.length,
      display,
      visibility,
    };
  }

  function fire(element, ...names) {
    for (const name of names) element.dispatchEvent(new Event(name, { bubbles: true }));
  }

  const actions = {
    /** The point at which a mouse reaches the element. */
    aim(element) {
      let cover;
      for (const block of ["nearest", "center"]) {
        element.scrollIntoView({ block, inline: block, behavior: "instant" });
        const boxes = [element, ...(element.labels ?? [])].flatMap((one) => [...one.getClientRects()]);
        for (const box of boxes.filter((box) => box.width && box.height)) {
          const x = (Math.max(box.left, 0) + Math.min(box.right, innerWidth)) / 2;
          const y = (Math.max(box.top, 0) + Math.min(box.bottom, innerHeight)) / 2;
          const hit = document.elementFromPoint(x, y);
          if (element.contains(hit) || hit?.closest("label")?.control === element) return { x, y };
          cover ??= hit;
        }
      }
      throw cover ? `is covered by ${probe.startTag(cover)}` : "takes up no room on the screen";
    },
    scroll(element) {
      element.scrollIntoView({ block: "center", behavior: "instant" });
    },
    selectAll(element) {
      if (element.select) element.select();
      else getSelection().selectAllChildren(element);
    },
    /** False if what the focus set off has disabled, hidden or removed the element. */
    focus(element) {
      if (element === document.body) return document.activeElement?.blur();
      element.focus();
      const isHidden = !element.checkVisibility({ visibilityProperty: true }) && getComputedStyle(element).display !== "contents";
      if (isHidden || element.matches(":disabled")) return false;
      if (element.matches(":read-write")) getSelection().modify("move", "forward", "documentboundary");
    },
    pick(element, value) {
      if (element.value === value) return;
      element.value = value;
      fire(element, "input", "change");
    },
    choose(element, [index, isChosen]) {
      element.options[index].selected = isChosen;
      fire(element, "input", "change");
    },
    attach(element, { name, type, bytes }) {
      const transfer = new DataTransfer();
      const file = new File([Uint8Array.from(bytes, (byte) => byte.charCodeAt(0))], name, { type });
      for (const one of [...(element.multiple ? element.files : []), file]) transfer.items.add(one);
      element.files = transfer.files;
      fire(element, "input", "change");
    },
    submit(element) {
      HTMLFormElement.prototype.requestSubmit.call(element);
    },
    trigger(element, name) {
      element.dispatchEvent(new CustomEvent(name, { bubbles: true, cancelable: true, detail: {} }));
    },
  };

  return {
    /** Every node in document order, each with the index of its parent. */
    read() {
      nodes = [];
      const list = [];
      const pending = [...document.childNodes].reverse().map((node) => [node, null]);
      while (pending.length) {
        const [node, parent] = pending.pop();
        if (isIndicatorStyle(node)) continue;
        const index = nodes.push(node) - 1;
        list.push({ parent, ...describe(node) });
        const holder = node instanceof HTMLTemplateElement ? node.content : node;
        for (let child = holder.lastChild; child; child = child.previousSibling) pending.push([child, index]);
      }
      const modal = document.activeElement?.closest("dialog:modal") ?? document.querySelector("dialog:modal");
      return {
        url: location.href,
        quirks: document.compatMode === "BackCompat",
        nodes: list,
        modal: nodes.indexOf(modal),
        focused: document.activeElement === document.body ? -1 : nodes.indexOf(document.activeElement),
        stylesheets: stylesheets(),
      };
    },

    act(index, action, argument) {
      try {
        if (!nodes[index]?.isConnected) throw "is no longer in the page";
        return actions[action](nodes[index], argument) ?? {};
      } catch (refusal) {
        return { refusal: String(refusal) };
      }
    },

    innerText() {
      const MARKED = "[data-test-icon],[data-test-content]";
      if (!document.body.querySelector(MARKED)) return document.body.innerText;
      // A copy is laid out beside the body, so that the page keeps its state.
      const copy = document.body.cloneNode(true);
      for (const radio of copy.querySelectorAll("input[name]")) radio.removeAttribute("name");
      document.documentElement.append(copy);
      for (let element of copy.querySelectorAll(MARKED)) {
        const { testIcon, testContent } = element.dataset;
        if (element.matches("input,select,textarea,img,svg,canvas,video,audio,iframe,progress,meter,hr")) {
          if (!element.checkVisibility({ visibilityProperty: true })) continue;
          element.replaceWith((element = document.createElement("span")));
        }
        if (testContent !== undefined) element.textContent = testContent;
        if (testIcon !== undefined) element.prepend(` ${testIcon} `);
      }
      const text = copy.innerText;
      copy.remove();
      return text;
    },
  };
}
