function frame(path) {
  const element = Object.assign(document.createElement("iframe"), { src: path });
  const loaded = new Promise((resolve) => (element.onload = resolve));
  document.body.append(element);
  return { element, loaded };
}

// What the dashboard shows after each step.
async function stages() {
  const { element, loaded } = frame("/page");
  const body = () => element.contentDocument.body;
  const text = () => body()?.innerText.replace(/\s+/g, " ").trim() ?? "";
  const seen = [];
  const note = () => seen.push(`${element.contentDocument.readyState}: ${text()}`);
  const until = async (pattern) => {
    for (let looks = 0; !pattern.test(text()); looks++) {
      if (looks == 6000) throw `no ${pattern} in "${text()}" after ${seen}`;
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
    note();
  };
  const open = (gate) => fetch(`/open/${gate}`);

  await until(/Rows…/);
  await open(1), await until(/Row$/);
  await open(0), await until(/Nested…/);
  await open(3), await until(/Loaded/);
  body().querySelector("button").click(), await until(/Clicked/);
  await open(4), await until(/Footer/);
  await open(2), await loaded;
  // A second `load` request would be answered before this one.
  await fetch("/loaded"), note();
  const leftovers = body().innerHTML.match(/<!--|data-html-stream/);
  return [...seen, { ran: element.contentWindow.ran, leftovers }];
}

// Every node with its namespace, and text nodes one by one.
function describe(node) {
  if (node.nodeType == 3 || node.nodeType == 8) return [node.nodeName, node.data];
  const attributes = [...(node.attributes ?? [])].map(({ name, value }) => [name, value]);
  const children = [...(node.localName == "template" ? node.content : node).childNodes].map(describe);
  return [node.namespaceURI?.split("/").pop(), node.nodeName, attributes, children];
}

async function compare(count) {
  const report = { equal: 0, different: [] };
  const element = frame("about:blank").element;
  const load = async (path) => {
    await new Promise((resolve) => Object.assign(element, { onload: resolve, src: path }));
    return JSON.stringify(describe(element.contentDocument));
  };
  for (let number = 0; number < count; number++) {
    const eager = await load(`/eager/${number}`), streamed = await load(`/streamed/${number}`);
    const at = [...eager, 0].findIndex((_, index) => eager[index] != streamed[index]);
    const near = (text) => text.slice(Math.max(0, at - 80), at + 80).toWellFormed();
    if (eager == streamed) report.equal++;
    else report.different.push([number, near(eager), near(streamed)]);
  }
  return report;
}
