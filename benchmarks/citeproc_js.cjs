// Times citeproc-js on a citation of each item and the bibliography: node citeproc_js.cjs STYLE LOCALE ITEMS
const fs = require("fs");
const CSL = require(require.resolve("citeproc", { paths: [process.cwd()] }));

const [style, locale, json] = process.argv.slice(2).map((path) => fs.readFileSync(path, "utf8"));
const start = performance.now();
const items = new Map(JSON.parse(json).map((item) => [item.id, item]));
const engine = new CSL.Engine({ retrieveLocale: () => locale, retrieveItem: (id) => items.get(id) }, style);
engine.updateItems([...items.keys()]);
for (const id of items.keys()) engine.makeCitationCluster([{ id }]);
if (engine.makeBibliography()[1].length !== items.size) throw new Error("entries are missing");
console.log((performance.now() - start) / 1000);
