"use client";

import Link from "next/link";
import { ClientXmlTransform } from "next-xml-transform/client";
import { type ReactNode, useMemo, useState } from "react";
import table from "../../../xsl/planet-table.xsl";

export function PlanetTable({ xml }: { xml: string }): ReactNode {
  const [params, setParams] = useState<Record<string, string>>({});
  const components = useMemo(() => {
    // The stylesheet's links carry its parameters in their query.
    function SortLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
      function sort(event: { preventDefault(): void }): void {
        event.preventDefault();
        setParams(Object.fromEntries(new URLSearchParams(href)));
      }
      return (
        <Link href={href} prefetch={false} onNavigate={sort}>
          {children}
        </Link>
      );
    }
    return { a: SortLink };
  }, []);
  return <ClientXmlTransform documentContent={xml} transform={table} params={params} components={components} />;
}
