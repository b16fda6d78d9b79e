using System;
using System.Xml.Xsl;

public partial class Sightings : System.Web.UI.UserControl
{
    public string Home { get; set; }

    protected void Page_Load(object sender, EventArgs e)
    {
        var args = new XsltArgumentList();
        args.AddParam("home", "", Home);
        List.TransformArgumentList = args;
    }
}
