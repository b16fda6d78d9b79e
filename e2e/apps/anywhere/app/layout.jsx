export default function Layout({ children }) {
  return (
    <html lang="en">
      <body>
        <link rel="icon" href="data:," />
        <main>{children}</main>
      </body>
    </html>
  );
}
