<%@ Page Title="Join" Language="C#" MasterPageFile="~/Site.Master" %>
<script runat="server">
    void Send_Click(object sender, EventArgs e) { Members.Add(Name.Text); }
</script>
<asp:Content ContentPlaceHolderID="MainContent" runat="server">
    <h1>Join us</h1>
    <asp:TextBox ID="Name" runat="server" />
    <asp:XmlDataSource runat="server" DataFile="~/App_Data/Birds.xml" />
    <asp:Xml runat="server" TransformSource="~/Xsl/List.xslt" />
    <asp:Xml runat="server" DocumentSource="~/App_Data/Birds.xml" TransformSource="~/Xsl/Member.xslt" />
</asp:Content>
