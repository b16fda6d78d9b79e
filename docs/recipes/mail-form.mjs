import { declareFunction, transform } from "next-xml-transform/core";

const SIGNATURE = Buffer.from([0xc7, 0x49, 0x46, 0x41]);
const NAME_START = 24;

/** InfoPath's layout: 16 bytes of header, the file's size, the name's length, a UTF-16 name that ends in 0, the data. */
export function decodeAttachment(base64) {
  const bytes = Buffer.from(base64, "base64");
  if (bytes.length < NAME_START || !bytes.subarray(0, 4).equals(SIGNATURE)) {
    throw new Error("The field holds no InfoPath attachment.");
  }
  const size = bytes.readUInt32LE(16);
  const dataStart = NAME_START + 2 * bytes.readUInt32LE(20);
  if (dataStart + size > bytes.length) throw new Error("The attachment is cut short.");
  const name = bytes.toString("utf16le", NAME_START, dataStart).replace(/\0+$/, "");
  return { filename: name.split(/[\\/]/).at(-1), content: bytes.subarray(dataStart, dataStart + size) };
}

/** `options` are those of `transform`, and `message` is nodemailer's: from, to, subject. */
export async function mailForm(transport, options, message) {
  const attachments = [];
  const attach = declareFunction(["string"], (base64) => {
    const attachment = decodeAttachment(base64);
    attachments.push(attachment);
    return attachment.filename;
  });
  const { text } = await transform({ ...options, extensions: { ...options.extensions, "urn:mail": { attach } } });
  return transport.sendMail({ ...message, html: text, attachments });
}
