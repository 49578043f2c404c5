// Asks Playwright and axe-core about pages in Chromium, where no script runs and nothing loads.
// Reads `{ pages, question, argument }` from standard input, and prints one answer for each page.
const { execFileSync } = require("node:child_process");
const { readFileSync } = require("node:fs");
const axe = require("axe-core");
const { chromium } = require("playwright-core");

const ORIGIN = "http://localhost/";

async function audit(rules) {
  const { violations, incomplete } = await axe.run(document, {
    runOnly: rules,
    resultTypes: ["violations", "incomplete"],
    elementRef: true,
    selectors: false,
    iframes: false,
    preload: false,
  });
  const elements = [...document.querySelectorAll("*")];
  const list = (results) =>
    results.flatMap(({ id, nodes }) => nodes.map(({ element }) => [id, elements.indexOf(element)]));
  return { violations: list(violations), undecided: list(incomplete) };
}

const QUESTIONS = {
  audit: (tab, rules) => tab.evaluate(audit, rules),
  tree: (tab) => tab.locator("body, frameset").first().ariaSnapshot(),
  // For each selector, the places of its matches among all elements.
  matches: (tab, selectors) =>
    tab.evaluate((selectors) => {
      const elements = [...document.querySelectorAll("*")];
      return selectors.map((one) => [...document.querySelectorAll(one)].map((e) => elements.indexOf(e)));
    }, selectors),
};

async function main() {
  const { pages, question, argument } = JSON.parse(readFileSync(0, "utf8"));
  const browser = await chromium.launch({
    executablePath: execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
    args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND"],
  });
  try {
    const tab = await browser.newPage({ viewport: { width: 1280, height: 720 }, offline: true });
    const policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";
    const blank = { contentType: "text/html", headers: { "content-security-policy": policy }, body: "" };
    let isOpen = false;
    await tab.route("**", (route) => (isOpen ? route.abort("aborted") : route.fulfill(blank)));
    await tab.goto(ORIGIN);
    isOpen = true;
    if (question === "audit") await tab.evaluate(axe.source);
    const answers = [];
    for (const html of pages) {
      // Writing over the one document keeps its policy, and spares loading both tools again.
      await tab.evaluate((html) => {
        document.open();
        document.write(html);
        document.close();
      }, html);
      answers.push(await QUESTIONS[question](tab, argument));
    }
    console.log(JSON.stringify(answers));
  } finally {
    await browser.close();
  }
}

main();
