import type { Metadata } from "next";
import Link from "next/link";
import { notFound } from "next/navigation";
import { XmlTransform } from "next-xml-transform";
import { LiveXmlTransform } from "next-xml-transform/client";
import type { ReactNode } from "react";
import { Panel, Sources } from "../../_site/panels";
import { hasPoll, pollsFile } from "../store";

export const metadata: Metadata = { title: "Vote" };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { id } = await params;
  if (!(await hasPoll(id))) notFound();
  const files = { documentSource: pollsFile(), transformSource: "xsl/polls.xsl" };
  const results = { id, view: "results" };
  return (
    <div className="page">
      <p className="eyebrow">
        <Link href="/poll">Polls</Link>
      </p>
      <h1>Vote</h1>
      <p className="lead">Open this page in two windows, and vote in one.</p>
      <div className="split">
        <div className="stack">
          <Panel title="Ballot">
            <XmlTransform {...files} params={{ id }} />
          </Panel>
          <Panel title="Live results">
            <LiveXmlTransform url="/api/poll" params={results} refreshInterval={1000}>
              <XmlTransform {...files} params={results} />
            </LiveXmlTransform>
          </Panel>
        </div>
        <Sources paths={["app/poll/[id]/page.tsx", "app/poll/store.ts", "xsl/vote.xsl"]} />
      </div>
    </div>
  );
}
