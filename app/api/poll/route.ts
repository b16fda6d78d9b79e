import { createXmlRoute } from "next-xml-transform/next";
import { hasPoll, pollsFile, vote } from "../../poll/store";

function wantsWml(request: Request): boolean {
  return request.headers.get("accept")?.includes("text/vnd.wap.wml") ?? false;
}

export const GET = createXmlRoute((request) => ({
  documentSource: pollsFile(),
  transformSource: wantsWml(request) ? "xsl/polls-wml.xsl" : "xsl/polls.xsl",
  query: ["id", "view"],
}));

export async function POST(request: Request): Promise<Response> {
  const form = await request.formData().catch(() => new FormData());
  const [id, answer] = [String(form.get("id")), String(form.get("answer"))];
  if (!(await hasPoll(id, answer))) return new Response("There is no such poll or answer.\n", { status: 400 });
  await vote(id, answer, String(form.get("ballot") ?? "").slice(0, 36));
  const location = wantsWml(request) ? `/api/poll?id=${id}&view=results` : `/poll/${id}?voted`;
  return new Response(null, { status: 303, headers: { location } });
}
