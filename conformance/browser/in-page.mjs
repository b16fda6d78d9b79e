// Runs in the browser. Playwright sends this function as text, so it uses nothing from outside its body.

/** Gives the page `compareCase` and `timeCase`. */
export async function preparePage() {
  const { XSLTProcessor: Ours } = await import("/package/index.js");
  const Native = window.XSLTProcessor;
  console.error = console.warn = console.log = () => {};

  function load(path) {
    const request = new XMLHttpRequest();
    request.open("GET", `/${path.split("/").map(encodeURIComponent).join("/")}`, false);
    request.overrideMimeType("text/xml");
    request.send();
    return request.responseXML;
  }

  /**
   * Chromium reads for `document()` only where the source is in a window, so the source's nodes move to a frame with
   * its URL. The frame has this page's policy, and runs no script. An `<?xml-stylesheet?>` acts there only later.
   */
  async function inFrame(source, work) {
    const frame = Object.assign(document.createElement("iframe"), { src: `/blank.xml${location.search}` });
    frame.sandbox = "allow-same-origin";
    await new Promise((resume) => document.body.appendChild(frame).addEventListener("load", resume));
    const { history, document: shown } = frame.contentWindow;
    history.replaceState(null, "", source.URL);
    shown.documentElement.remove();
    for (const child of source.childNodes) shown.append(shown.importNode(child, true));
    try {
      return work(shown);
    } finally {
      frame.remove();
    }
  }

  function processorOf(Class, stylesheet, params = {}) {
    const processor = new Class();
    processor.importStylesheet(stylesheet);
    for (const [name, value] of Object.entries(params)) processor.setParameter(null, name, value);
    return processor;
  }

  /** A line for each node. The declarations of namespaces do not count. */
  function linesOf(node, lines = []) {
    if (node.nodeType === Node.ELEMENT_NODE) {
      const attributes = [...node.attributes].filter(({ name }) => name.split(":")[0] !== "xmlns");
      const written = attributes.map(
        ({ namespaceURI, localName, value }) => `{${namespaceURI ?? ""}}${localName}=${value}`,
      );
      lines.push(`<{${node.namespaceURI ?? ""}}${node.localName} ${written.sort().join(" ")}`);
    } else if (node.nodeType === Node.DOCUMENT_TYPE_NODE)
      lines.push(`<!${node.name} ${node.publicId} ${node.systemId}`);
    else if (node.nodeName === "#text" || node.nodeName === "#cdata-section") {
      if (lines.at(-1)?.startsWith('"')) lines[lines.length - 1] += node.data;
      else lines.push(`"${node.data}`);
    } else lines.push(`${node.nodeName} ${node.data ?? node.contentType ?? ""}`);
    for (const child of node.childNodes) linesOf(child, lines);
    if (node.nodeType === Node.ELEMENT_NODE) lines.push(">");
    return lines;
  }

  /** Generated ids differ between engines, so each becomes its number in order of appearance. */
  function withPlainIds(lines) {
    const ids = new Map();
    const numbered = (id) => `id-${ids.get(id) ?? ids.set(id, ids.size).get(id)}`;
    return lines.map((line) => line.replace(/(?<![a-z])(?:id[mp]?\d+|d\d+[a-z]\d+)/g, numbered));
  }

  const METHODS = {
    document: (processor, source) => processor.transformToDocument(source),
    fragment: (processor, source) => processor.transformToFragment(source, document),
  };

  /** For each method that Chromium runs: the first difference, or "". */
  function differencesOf(source, stylesheet, params) {
    const differences = Object.entries(METHODS).flatMap(([name, run]) => {
      const [theirs, ours] = [Native, Ours].map((Class) => run(processorOf(Class, stylesheet, params), source));
      if (theirs === null || theirs.querySelector("parsererror") !== null) return [];
      if (ours === null) return [[name, "we give null"]];
      const [expected, found] = [theirs, ours].map((result) => withPlainIds(linesOf(result)));
      const at = [...expected, ""].findIndex((line, index) => line !== (found[index] ?? ""));
      const from =
        at === -1
          ? 0
          : Math.max(0, [...(expected[at] ?? "")].findIndex((char, index) => char !== found[at]?.[index]) - 30);
      const shown = (lines) => JSON.stringify(lines[at]?.slice(from, from + 100) ?? "the end");
      return [[name, at === -1 ? "" : `Chromium has ${shown(expected)}, and we have ${shown(found)}`]];
    });
    return Object.fromEntries(differences);
  }

  window.compareCase = async ({ xml, xsl, options }) => {
    const [source, stylesheet] = [load(xml), load(xsl)];
    if (source === null || stylesheet === null) return {};
    const compare = (from) => differencesOf(from, stylesheet, options?.params);
    const differences = compare(source);
    if (Object.values(differences).every((found) => found === "")) return { differences };
    const framed = await inFrame(source, compare);
    const isSame = Object.keys(differences).every((method) => framed[method] === "");
    return isSame ? { differences: framed, needsWindow: true } : { differences };
  };

  /** The median milliseconds of each class's `transformToFragment`, taken in turns. Nothing if one of them fails. */
  window.timeCase = ({ xml, xsl, options }) => {
    const [source, stylesheet] = [load(xml), load(xsl)];
    if (source === null || stylesheet === null) return undefined;
    const processors = [Native, Ours].map((Class) => processorOf(Class, stylesheet, options?.params));
    if (processors.some((processor) => METHODS.fragment(processor, source) === null)) return undefined;
    const times = [[], []];
    for (let round = 0; round < 5; round++) {
      for (const [index, processor] of processors.entries()) {
        const start = performance.now();
        let calls = 0;
        // The clock is coarse, so a short call is made many times.
        for (; performance.now() - start < 30; calls++) METHODS.fragment(processor, source);
        times[index].push((performance.now() - start) / calls);
      }
    }
    const [native, ours] = times.map((all) => all.sort((a, b) => a - b)[2]);
    return { native, ours };
  };
}
