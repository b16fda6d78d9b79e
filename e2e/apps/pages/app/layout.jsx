import Link from "next/link";
import { PAGES } from "./cases";
import "./globals.css";

export const metadata = { title: "From the layout", description: "The layout's", icons: "data:," };

const PATHS = ["none", "styles", "frame"].flatMap((mode) => Object.keys(PAGES).map((name) => `/${mode}/${name}`));

export default function Layout({ children }) {
  return (
    <html lang="en">
      <body>
        <header>
          <h1>The site</h1>
          {["/plain", "/two", "/meta/frame", "/meta/none", "/dynamic-meta", ...PATHS].map((path) => (
            <Link key={path} href={path}>
              {path}
            </Link>
          ))}
        </header>
        <main>{children}</main>
        <footer>
          <p>The end</p>
        </footer>
      </body>
    </html>
  );
}
