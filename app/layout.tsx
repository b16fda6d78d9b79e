import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import "./site.css";

export const metadata: Metadata = { icons: "/icon.svg" };

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body>
        <link rel="stylesheet" href="/results.css" precedence="default" />
        <header className="top">
          <div className="bar">
            <Link className="brand" href="/">
              next-xml-transform
            </Link>
            <nav aria-label="Site">
              <Link href="/examples">Examples</Link>
              <Link href="/articles">Articles</Link>
              <Link href="/poll">Poll</Link>
              <a href="/feed.xml">Feed</a>
              {process.env.NODE_ENV === "development" && <a href="/preview">Preview</a>}
            </nav>
          </div>
        </header>
        <main>{children}</main>
      </body>
    </html>
  );
}
