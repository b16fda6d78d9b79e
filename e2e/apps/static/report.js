async function once(frame, selector) {
  while (frame.document.querySelector(selector) === null) await new Promise((resume) => setTimeout(resume, 50));
  return frame.document;
}

const [application, file] = [await once(frames[0], "td"), await once(frames[1], "#steps br")];
application.getElementById("reverse").click();
const texts = (page, selector) => [...page.querySelectorAll(selector)].map(({ textContent }) => textContent).join();
const report = {
  isNative: String(frames[0].XSLTProcessor).includes("[native code]"),
  titles: texts(application, "td:first-child"),
  page: [file.title, texts(file, "h1, p, #steps"), frames[1].getComputedStyle(file.querySelector("td")).color],
};
await fetch(`/report/${encodeURIComponent(JSON.stringify(report))}`);
