// Connected components, over the JSON-lines protocol.
// Try: mpcheck fuzz components --exec "node examples/components.js"

function components(vertices, edges) {
  const parent = new Map(vertices.map((v) => [v, v]));
  function root(v) {
    while (parent.get(v) !== v) {
      parent.set(v, parent.get(parent.get(v)));
      v = parent.get(v);
    }
    return v;
  }
  for (const [u, v] of edges) parent.set(root(u), root(v));
  return vertices.map((v) => [v, root(v)]);
}

// JSON.parse rounds an integer above 2^53, which would merge two ids. So the numbers are quoted
// before it sees them, and mpcheck reads "7" in the answer as the vertex 7.
function parseExactly(line) {
  const quoted = (token) => (token.startsWith('"') ? token : `"${token}"`);
  return JSON.parse(line.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g, quoted));
}

require("readline")
  .createInterface({ input: process.stdin })
  .on("line", (line) => {
    const { vertices, edges } = parseExactly(line);
    console.log(JSON.stringify({ answer: components(vertices, edges) }));
  });
