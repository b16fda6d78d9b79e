export default function Layout({ children }) {
  return (
    <html lang="en">
      <body>
        <link rel="icon" href="data:," />
        <nav>
          <a href="/">Home</a>
        </nav>
        <main>{children}</main>
      </body>
    </html>
  );
}
