import Link from "next/link";
import type { ReactNode } from "react";

export const metadata = { title: "From the layout", icons: "data:," };

export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body>
        <nav>
          {["plain", "dom", "whole-page"].map((name) => (
            <Link key={name} href={`/${name}`} prefetch={false}>
              {name}
            </Link>
          ))}
        </nav>
        <main>{children}</main>
      </body>
    </html>
  );
}
