<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="/">
    <html class="night">
      <head>
        <title>Our own page</title>
        <link rel="stylesheet" href="css/main.css"/>
        <script>
          const steps = ["head"];
          window.log = steps;
          document.addEventListener("DOMContentLoaded", () => log.push("ready"));
          addEventListener("load", () => log.push("load"));
        </script>
        <script src="deferred.js" defer="defer"/>
        <script type="module">log.push("module")</script>
        <script src="library.js"/>
      </head>
      <body text="#003300" link="#aa0000" bgcolor="#ffffee" onload="log.push('onload')">
        <h1 id="heading">Our own page</h1>
        <p id="doomed">A script removes this.</p>
        <script><![CDATA[
          log.push("body:" + library);
          document.getElementById("doomed").remove();
          document.write("<p id='written'>Writ");
          document.write("ten</p><script>log.push('written')<\/script>");
          document.getElementById("written").title = "found";
        ]]></script>
        <p><img src="dot.svg" alt="" width="20"/> <a href="#far">Down</a> <a href="/plain">Away</a></p>
        <p><a href="javascript:grow()">Grow</a> <button onclick="grow()">Toggle</button></p>
        <div id="room" style="height: 1200px"/>
        <p id="far">Far down</p>
      </body>
    </html>
  </xsl:template>
</xsl:stylesheet>
