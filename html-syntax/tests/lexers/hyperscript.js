// Says in which of hyperscript's tokens each `Z` of each script is. Reads and writes JSON.
globalThis.self = globalThis;
require("hyperscript.org");

function tokens(script) {
  let list;
  try {
    ({ list } = self._hyperscript.internals.tokenizer.tokenize(script));
  } catch {
    return null;
  }
  return [...script.matchAll(/Z/g)].map(({ index }) => {
    const token = list.find(({ start, end }) => start <= index && index < end);
    if (!token) return "COMMENT";
    if (token.template) return "TEMPLATE";
    // A string that is just the hole's own literal.
    return token.type === "STRING" && token.value === "Z" ? "LITERAL" : token.type;
  });
}

const scripts = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
process.stdout.write(JSON.stringify(scripts.map(tokens)));
