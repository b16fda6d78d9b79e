import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { simpleParser } from "mailparser";
import { publish } from "next-xml-transform/publish";
import nodemailer from "nodemailer";
import { SMTPServer } from "smtp-server";
import { describe, expect, onTestFinished, test } from "vitest";
import { folderWith } from "../../lib/core/testing/fixtures.js";
import { invoiceRoute } from "./invoice/upload.mjs";
import { decodeAttachment, mailForm } from "./mail-form.mjs";
import config from "./word/xml-transform.config.mjs";

const root = import.meta.dirname;

test("a form is mailed with its view and its attachments", async () => {
  const received = [];
  const server = new SMTPServer({
    disabledCommands: ["AUTH", "STARTTLS"],
    disableReverseLookup: true,
    onData: (stream, _, done) => simpleParser(stream).then((mail) => done(null, String(received.push(mail))), done),
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));

  await mailForm(
    nodemailer.createTransport({ host: "127.0.0.1", port: server.server.address().port }),
    { root, documentSource: "expenses.xml", transformSource: "expenses.xsl" },
    { from: "forms@example.com", to: "accounts@example.com", subject: "Expenses" },
  );

  const [{ html, attachments }] = received;
  expect(html).toContain("<h1>Trade fair &amp; workshop</h1>");
  expect(html).toContain("<li>Train: 42.50 (see reçu.txt)</li>");
  expect(html).toContain("Total: 51.50");
  expect(attachments.map(({ filename, content }) => [filename, String(content)])).toEqual([
    ["reçu.txt", "Return ticket, 42.50\n"],
  ]);
});

test("a damaged attachment is refused", () => {
  const [, base64] = /<my:receipt>(.*?)</.exec(readFileSync(path.join(root, "expenses.xml"), "utf8"));
  expect(() => decodeAttachment(base64.slice(0, -8))).toThrow("cut short");
  expect(() => decodeAttachment(base64.slice(4))).toThrow("no InfoPath attachment");
});

test("Word documents are published with their pictures as files", async () => {
  const outDir = folderWith({});
  const [page] = config.pages;
  const pages = [page, { ...page, output: "copy-of-[path].html" }];
  await publish({ ...config, pages, root: path.join(root, "word"), outDir });

  const [picture, ...others] = readdirSync(path.join(outDir, "pictures"));
  expect(others).toEqual([]);
  const bytes = readFileSync(path.join(outDir, "pictures", picture));
  expect([bytes.toString("latin1", 1, 4), bytes.readUInt32BE(16), bytes.toString("latin1").slice(-8, -4)]).toEqual([
    "PNG",
    16,
    "IEND",
  ]);
  const html = readFileSync(path.join(outDir, "notice.html"), "utf8");
  expect(html).toContain("<h1>Exits</h1>");
  expect(html).toContain(
    `Follow the <b>green</b> squares: <img src="pictures/${picture}" alt="A green square"><img src="pictures/${picture}" alt="Another">`,
  );
});

describe("an uploaded invoice", () => {
  const invoice = readFileSync(path.join(root, "invoice/invoice.xml"), "utf8");
  const upload = async (text) => {
    const body = new FormData();
    body.set("invoice", new Blob([text]));
    const response = await invoiceRoute(path.join(root, "invoice")).POST(
      new Request("http://127.0.0.1/check", { method: "POST", body }),
    );
    return { status: response.status, html: await response.text() };
  };

  test("is shown after its findings", async () => {
    const { status, html } = await upload(invoice);
    expect(status).toBe(200);
    expect(html).toMatch(
      /is valid.*"warning">Line 1: The invoice has no due date\. \(warning\).*Invoice 2026-17.*hours\.pdf/s,
    );
  });

  test("brings no markup or script into the page", async () => {
    const { status, html } = await upload(invoice.replace("120.00", "&lt;script>").replace("https:", "javascript:"));
    expect(status).toBe(422);
    expect(html).toContain('Line 11: "&lt;script&gt;" is not an amount.');
    expect(html).not.toMatch(/<script|javascript:/);
  });

  test("that is not well-formed gets the line", async () => {
    const { status, html } = await upload(invoice.replace("</cbc:ID>", "</cbc:Id>"));
    expect(status).toBe(422);
    expect(html).toContain("Line 4: ");
  });
});
