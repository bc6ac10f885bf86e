using FrameFarm.Html.Editing;
using FrameFarm.Html.Tests.Harness;

namespace FrameFarm.Html.Tests.Layout;

/// <summary>Boxes that nest otherwise than their elements, or that look outside themselves, follow an edit.</summary>
public sealed class FormEditTests
{
    private const string Fieldset = "<legend>Name</legend><b>One</b><b>Two</b></fieldset>";
    private const string Details = "<style>.boxed::details-content { padding: 1em; color: red }</style>";
    private const string Answer = "<summary>Question</summary>An <b>answer</b>";
    private const string Options = "<option>One<option selected>Two</select>";

    [Theory]
    [InlineData("<input type=range @>", "value", "10", "90")]
    [InlineData("<input value=20 @>", "type", "range", "text")]
    [InlineData("<input @>", "type", "color", "range")]
    [InlineData("<input type=checkbox checked @>", "style", "", "appearance: none")]
    [InlineData("<input checked @>", "type", "radio", "text")]
    [InlineData("<input style='field-sizing: content' @>", "value", "A", "Longer")]
    [InlineData("<table><tr><td @>One<td>Two", "style", "", "content-visibility: hidden")]
    [InlineData($"{Details}<details open @>{Answer}", "class", "", "boxed")]
    [InlineData($"{Details}<details open @>{Answer}", "class", "boxed", "")]
    [InlineData($"{Details}<details open class=boxed @>{Answer}", "style", "", "font-size: 30px")]
    [InlineData($"{Details}<details open class=boxed><p @>Text</p>{Answer}", "style", "", "height: 9em")]
    [InlineData("<input type=color @>", "value", "#ff0000", "#00ff00")]
    [InlineData($"<select @>{Options}", "size", "3", "1")]
    [InlineData($"<fieldset @>{Fieldset}", "style", "display: flex", "display: flex; gap: 30px")]
    [InlineData("<fieldset style='display: flex'><legend @>Name</legend>One", "style", "", "display: none")]
    [InlineData("<style>:invalid { background: red }</style><input required @>", "value", "", " ")]
    [InlineData("<div @><div><p><ruby>a<rt>b</rt></ruby>", "style", "", "position: absolute")]
    [InlineData("<div @><p style='background: red'>Text", "style", "", "text-box: cap alphabetic")]
    public void An_edited_page_looks_as_a_fresh_one(
        string html,
        string attribute,
        string first,
        string second
    )
    {
        using var page = TestPage.Open(Written(first));
        using var fresh = TestPage.Open(Written(second));
        var before = Snapshot.Of(page).Pixels;

        page.Show([new Edit(page.Document.QuerySelector("#it")!, EditKind.Attribute, attribute, second)]);
        var after = Snapshot.Of(page).Pixels;
        page.Show([]);

        Assert.NotEqual(before, after);
        Assert.Equal(Snapshot.Of(fresh).Pixels, after);
        Assert.Equal(before, Snapshot.Of(page).Pixels);

        string Written(string value) => html.Replace("@", $"id=it {attribute}='{value}'");
    }
}
