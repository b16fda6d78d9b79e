import Link from "next/link";
import { MODES } from "./cases";

export const metadata = { metadataBase: new URL("https://site.example"), icons: "data:," };

export default function Layout({ children }) {
  return (
    <html lang="en">
      <body>
        <header>
          {Object.keys(MODES).map((mode) => (
            <Link key={mode} href={`/strict/${mode}`} prefetch={false}>
              {mode}
            </Link>
          ))}
        </header>
        <main>{children}</main>
        <footer>The end</footer>
      </body>
    </html>
  );
}
