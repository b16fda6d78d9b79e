import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { simpleParser } from "mailparser";
import { publish } from "next-xml-transform/publish";
import nodemailer from "nodemailer";
import { SMTPServer } from "smtp-server";
import { expect, onTestFinished, test } from "vitest";
import { folderWith } from "../../lib/core/testing/fixtures.js";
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
