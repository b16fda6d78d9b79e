<%@ Page Title="Birds" Language="C#" MasterPageFile="Section.master" %>
<asp:Content ContentPlaceHolderID="Article" runat="server">
    <p><asp:Xml runat="server" DocumentSource="..\App_Data\birds.xml" TransformSource="~/xsl/count.xslt" /></p>
</asp:Content>
