import { transform, validate, XmlTransformError } from "next-xml-transform/core";

const limits = { maxInputBytes: 5_000_000, timeoutMs: 10_000 };
const headers = {
  "content-type": "text/html; charset=utf-8",
  "content-security-policy": "default-src 'none'; form-action 'self'",
};
const FORM = `<!DOCTYPE html><html lang="en"><title>Check an invoice</title>
<form method="post" enctype="multipart/form-data">
<label>Invoice <input type="file" name="invoice" required></label> <button>Check</button>
</form>`;

/** Gives the findings, and the invoice as HTML if it can be read. */
async function examine(root, documentContent) {
  const reading = { root, documentContent, limits };
  try {
    const { valid, findings } = await validate({ ...reading, schemaSource: "rules.sch" });
    // A stylesheet may make a link of whatever the document says.
    const { text } = await transform({ ...reading, transformSource: "invoice.xsl", sanitize: true });
    return { valid, findings, view: text };
  } catch (error) {
    // Any other error is about the server's own files, and is not for the visitor.
    if (!(error instanceof XmlTransformError) || error.file !== "documentContent") throw error;
    return { valid: false, findings: [{ severity: "error", line: error.line, message: error.reason }], view: "" };
  }
}

/** The handlers of a route. `root` is the folder with the rules and the stylesheets. */
export function invoiceRoute(root) {
  const page = (html, status) => new Response(FORM + html, { status, headers });
  return {
    GET: () => page("", 200),
    async POST(request) {
      const file = (await request.formData().catch(() => undefined))?.get("invoice");
      if (!(file instanceof Blob)) return page("<p>Choose a file.</p>", 400);
      if (file.size > limits.maxInputBytes) return page("<p>The file is too large.</p>", 413);
      // As bytes, so that the document's own declaration says how it is encoded.
      const { valid, findings, view } = await examine(root, new Uint8Array(await file.arrayBuffer()));
      const verdict = valid ? "The invoice is valid" : "The invoice is not valid";
      // Messages quote the document, so they too go through a stylesheet, which escapes them.
      const report = await transform({ root, data: { verdict, findings }, transformSource: "findings.xsl" });
      return page(report.text + view, valid ? 200 : 422);
    },
  };
}
