Imports System.Xml
Imports System.Xml.Xsl

Partial Class Search
    Inherits System.Web.UI.Page

    Protected Sub Start(ByVal sender As Object, ByVal e As EventArgs) Handles Me.Load
        Dim doc As New XmlDocument
        doc.Load(Server.MapPath("App_Data\Birds.xml"))
        Dim sheet As XslTransform = New XslTransform()
        sheet.Load(Server.MapPath("~/Xsl/" & _
                                  "List.xslt"))
        Dim home As String = Request.QueryString("Home") ' Any letter case.
        If String.IsNullOrEmpty(home) Then home = "garden"
        Dim args As New XsltArgumentList()
        args.AddParam("home", "", home)
        With Found
            .Document = doc
            .Transform = sheet
            .TransformArgumentList = args
        End With
    End Sub
End Class
