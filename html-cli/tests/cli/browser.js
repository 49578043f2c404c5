// Opens a page in Chromium. Each line of input is an expression, whose value is printed once it is true.
const { execFileSync } = require("node:child_process");
const { createInterface } = require("node:readline");
const { chromium } = require("playwright-core");

async function main() {
  const browser = await chromium.launch({
    executablePath: execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
    args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  try {
    const page = await browser.newPage();
    await page.goto(process.argv[2]);
    // With the browser's own restoring off, as htmx and Turbo set it, only the script can keep the position.
    await page.evaluate("history.scrollRestoration = 'manual'");
    for await (const line of createInterface({ input: process.stdin })) {
      const holds = `(() => { try { return document.readyState == "complete" && (${JSON.parse(line)}) } catch {} })()`;
      const deadline = Date.now() + 300_000;
      let value;
      // A refresh ends an evaluation.
      while (!(value = await page.evaluate(holds).catch(() => false))) {
        if (Date.now() > deadline) throw new Error(`not true in:\n${await page.content()}`);
        await new Promise((go) => setTimeout(go, 50));
      }
      console.log(JSON.stringify(value));
    }
  } finally {
    await browser.close();
  }
}

main();
