import type { Metadata } from "next";
import Link from "next/link";
import { notFound } from "next/navigation";
import { XmlTransform } from "next-xml-transform";
import { LiveXmlTransform } from "next-xml-transform/client";
import type { ReactNode } from "react";
import { Panel, Sources } from "../../_site/panels";
import { hasPoll, pollsFile } from "../store";

export const metadata: Metadata = { title: "Vote" };

interface Props {
  params: Promise<{ id: string }>;
  searchParams: Promise<{ voted?: string }>;
}

export default async function Page({ params, searchParams }: Props): Promise<ReactNode> {
  const { id } = await params;
  if (!(await hasPoll(id))) notFound();
  const hasVoted = (await searchParams).voted !== undefined;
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
            {hasVoted ? (
              <p className="notice" role="status">
                Thank you. Your vote is counted. <Link href={`/poll/${id}`}>Vote again</Link>
              </p>
            ) : (
              <XmlTransform {...files} params={{ id, ballot: crypto.randomUUID() }} />
            )}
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
