import { XmlTransform } from "next-xml-transform";
import type { ReactNode } from "react";
import { CASES } from "@/lib/cases";

function Bold(props: { children?: ReactNode }): ReactNode {
  return <b {...props} />;
}

function Case({ id, parent, children }: { id: string; parent: string; children: ReactNode }): ReactNode {
  const Parent = parent as "div";
  const element = <Parent id={id}>{children}</Parent>;
  if (parent !== "tbody" && parent !== "tr") return element;
  return <table>{parent === "tr" ? <tbody>{element}</tbody> : element}</table>;
}

export default function Page(): ReactNode {
  return CASES.flatMap(([name, parent, html], index) =>
    Object.entries({ plain: {}, mapped: { b: Bold } }).map(([kind, components]) => (
      <Case key={name + kind} id={`${kind}-${index}`} parent={parent}>
        <XmlTransform data={html} transformSource="xsl/markup.xsl" components={components} />
      </Case>
    )),
  );
}
