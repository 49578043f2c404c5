// Says where acorn finds each hole of each script. Reads and writes JSON.
//
// A hole is a NUL. It is replaced by a number, which is valid wherever a hole may stand.
const acorn = require("acorn");

function stands(script) {
  const HOLE = "7";
  const spans = [];
  const onComment = (_isBlock, _text, start, end) => spans.push([start, end, "Inert"]);
  const onToken = ({ type: { label }, start, end }) => {
    const stand = { string: "String", template: "String", invalidTemplate: "String", regexp: "Inert" }[label];
    if (stand) spans.push([start, end, stand]);
  };
  try {
    acorn.parse(script.replaceAll("\0", HOLE), { ecmaVersion: "latest", allowReturnOutsideFunction: true, onComment, onToken });
  } catch {
    return null;
  }
  const standAt = (at) => spans.find(([start, end]) => start <= at && at < end)?.[2] ?? "Value";
  return [...script.matchAll(/\0/g)].map(({ index }) => standAt(index));
}

const scripts = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
process.stdout.write(JSON.stringify(scripts.map(stands)));
