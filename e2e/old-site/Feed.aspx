<%@ Page Language="C#" %>
<script runat="server">
    void Page_Load(object sender, EventArgs e)
    {
        var xslt = new XslCompiledTransform();
        xslt.Load(Server.MapPath("Xsl/Feed.xslt"));
        var args = new XsltArgumentList();
        args.AddParam("title", "", Request["title"] ?? "Sightings");
        Response.ContentType = "application/rss+xml";
        xslt.Transform(new XPathDocument(Server.MapPath("~/App_Data/Birds.xml")), args, Response.Output);
    }
</script>
