import type { Metadata } from "next";
import Link from "next/link";
import { connection } from "next/server";
import { XmlTransform } from "next-xml-transform";
import type { ReactNode } from "react";
import { Panel, Sources } from "../_site/panels";
import { pollsFile } from "./store";

export const metadata: Metadata = { title: "Polls" };

export default async function Page(): Promise<ReactNode> {
  await connection();
  return (
    <div className="page">
      <h1>Polls</h1>
      <p className="lead">
        The votes live in one XML file. One route serves it as HTML to browsers, and as WML to phones that ask for it.
      </p>
      <div className="split">
        <Panel title="Result">
          <XmlTransform documentSource={pollsFile()} transformSource="xsl/polls.xsl" components={{ a: Link }} />
        </Panel>
        <Sources paths={["app/api/poll/route.ts", "xml/polls.xml", "xsl/polls.xsl", "xsl/polls-wml.xsl"]} />
      </div>
    </div>
  );
}
