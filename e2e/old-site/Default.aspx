<%@ Page Title="Home" Language="C#" MasterPageFile="~/Site.Master" %>
<%@ Register TagPrefix="uc" TagName="All" Src="Controls/Sightings.ascx" %>
<asp:Content ContentPlaceHolderID="HeadContent" runat="server">
    <meta name="description" content="Birds that we have seen" />
    <script type="text/javascript">
        <!--
        document.addEventListener("DOMContentLoaded", function () { if (1 < 2) club.mark(`${"ready"}`); });
        //-->
    </script>
</asp:Content>
<asp:Content ContentPlaceHolderID="MainContent" runat="server">
    <h1><asp:Image runat="server" ImageUrl="~/images/bird.svg" AlternateText="Logo" /> Welcome</h1>
    <asp:Label runat="server" Font-Bold="true" Text="Text stays text: {1 + 1} `a` */" />
    <asp:Literal runat="server" Text="<em>Mostly</em>" />
    <uc:All runat="server" />
    <button type="button" onclick="club.mark(' click')">Mark</button>
</asp:Content>
