// An application that was written for the browser's own class.
function load(url) {
  const request = new XMLHttpRequest();
  request.open("GET", url, false);
  request.send();
  return request.responseXML;
}

const [books, stylesheet] = [load("books.xml"), load("xsl/table.xsl")];
const processor = new XSLTProcessor();
processor.importStylesheet(stylesheet);

function show() {
  document.querySelector("main").replaceChildren(processor.transformToFragment(books, document));
}

document.getElementById("reverse").onclick = () => {
  if (processor.getParameter(null, "order") === null) processor.setParameter(null, "order", "descending");
  else processor.removeParameter(null, "order");
  show();
};
document.getElementById("by-title").onclick = () => {
  stylesheet.querySelector("sort").setAttribute("select", "title");
  show();
};
show();
