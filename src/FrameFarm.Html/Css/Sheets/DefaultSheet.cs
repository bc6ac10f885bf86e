using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Sheets;

/// <summary>The styles that a browser gives elements before the author gives any.</summary>
/// <remarks>
/// After https://html.spec.whatwg.org/multipage/rendering.html, with Chromium's look for controls.
/// </remarks>
internal static class DefaultSheet
{
    private const string Text = """
        html, body, address, article, aside, blockquote, center, dd, details, dialog, dir, div, dl, dt,
        fieldset, figcaption, figure, footer, form, h1, h2, h3, h4, h5, h6, header, hgroup, hr, legend,
        listing, main, menu, nav, ol, optgroup, option, p, plaintext, pre, search, section, summary, ul,
        xmp { display: block }
        address, article, aside, bdi, blockquote, caption, center, col, colgroup, dd, dir, div, dl, dt,
        figcaption, figure, footer, form, h1, h2, h3, h4, h5, h6, header, hgroup, hr, legend, li, main, menu,
        nav, ol, output, p, pre, search, section, summary, table, tbody, td, tfoot, th, thead, tr,
        ul { unicode-bidi: isolate }
        area, base, basefont, datalist, head, link, meta, noembed, noframes, noscript, param, rp, script,
        style, template, title, audio:not([controls]), dialog:not([open]), input[type=hidden],
        details:not([open]) > :not(summary:first-of-type) { display: none }
        [popover]:not(dialog[open]) { display: none }
        slot { display: contents }
        body { margin: 8px }
        p, dl, dir, menu, ol, ul { margin-block: 1em }
        blockquote, figure { margin: 1em 40px }
        dd { margin-inline-start: 40px }
        center { text-align: -webkit-center }
        hr { margin: 0.5em auto; border-style: inset; border-width: 1px; color: gray; overflow: hidden }
        h1 { font-size: 2em; margin-block: 0.67em }
        h2 { font-size: 1.5em; margin-block: 0.83em }
        h3 { font-size: 1.17em; margin-block: 1em }
        h4 { margin-block: 1.33em }
        h5 { font-size: 0.83em; margin-block: 1.67em }
        h6 { font-size: 0.67em; margin-block: 2.33em }
        h1, h2, h3, h4, h5, h6, th { font-weight: bold }
        b, strong { font-weight: bolder }
        address, cite, dfn, em, i, var { font-style: italic }
        code, kbd, listing, plaintext, pre, samp, tt, xmp { font-family: monospace }
        listing, plaintext, pre, xmp { white-space: pre; margin-block: 1em }
        big { font-size: larger }
        small, sub, sup { font-size: smaller }
        sub { vertical-align: sub }
        sup { vertical-align: super }
        ins, u { text-decoration: underline }
        del, s, strike { text-decoration: line-through }
        abbr[title], acronym[title] { text-decoration: dotted underline }
        a:link { color: linktext; text-decoration: underline }
        mark { background-color: mark; color: marktext }
        nobr { white-space: nowrap }
        bdo { unicode-bidi: isolate-override }
        q::before { content: open-quote }
        q::after { content: close-quote }
        ruby { display: ruby }
        ruby, rt { text-indent: 0 }
        rt { line-height: normal }
        ruby > rt { display: ruby-text; font-size: 50%; text-align: start }

        dir, menu, ol, ul { padding-inline-start: 40px }
        dir, menu, ul { list-style-type: disc }
        ol { list-style-type: decimal }
        li { display: list-item }
        ol ol, ol ul, ul ol, ul ul, dl dl, dl ol, dl ul, ol dl, ul dl, menu menu { margin-block: 0 }
        ol ul, ul ul, menu menu { list-style-type: circle }
        ol ol ul, ol ul ul, ul ol ul, ul ul ul { list-style-type: square }
        details > summary:first-of-type {
          display: list-item; counter-increment: list-item 0; list-style: disclosure-closed inside;
        }
        details[open] > summary:first-of-type { list-style-type: disclosure-open }

        table {
          display: table; box-sizing: border-box; border-collapse: separate; border-spacing: 2px;
          text-indent: 0;
        }
        caption { display: table-caption; text-align: -webkit-center }
        colgroup { display: table-column-group }
        col { display: table-column }
        thead { display: table-header-group }
        tbody { display: table-row-group }
        tfoot { display: table-footer-group }
        tr { display: table-row }
        td, th { display: table-cell; padding: 1px }
        thead, tbody, tfoot { vertical-align: middle }
        tr, td, th { vertical-align: inherit }
        thead, tbody, tfoot, tr { border-color: inherit }

        img, canvas, video { overflow: clip }
        video { object-fit: contain }
        iframe { border: 2px inset }
        fieldset {
          margin-inline: 2px; padding: 0.35em 0.75em 0.625em; border: 2px groove #efefef;
          min-width: min-content;
        }
        legend { padding-inline: 2px }
        legend[align=center i] { justify-self: center }
        legend[align=right i] { justify-self: right }
        dialog {
          position: absolute; inset-inline: 0; width: fit-content; height: fit-content; margin: auto;
          border: solid; padding: 1em; background-color: canvas; color: canvastext;
        }
        button, input, select, textarea {
          display: inline-block; font: 13.3333px Arial; color: fieldtext; letter-spacing: normal;
          word-spacing: normal; text-transform: none; text-indent: 0; text-shadow: none; text-align: start;
        }
        input { padding: 1px 2px; border: 2px inset #767676; background-color: field }
        button, input:is([type=button], [type=submit], [type=reset]) {
          box-sizing: border-box; padding: 1px 6px; border: 2px outset buttonborder;
          background-color: buttonface; text-align: center;
        }
        input:is([type=checkbox], [type=radio]) {
          box-sizing: border-box; margin: 3px 3px 3px 4px; padding: 0; border: none; background: none;
        }
        input:is([type=range], [type=file]) { padding: 0; border: none }
        input[type=range] { margin: 2px }
        input[type=file] { background: none; color: inherit }
        input[type=color] {
          box-sizing: border-box; width: 50px; height: 27px; border: 1px solid buttonborder;
          background-color: buttonface;
        }
        input:is([type=date], [type=time], [type=datetime-local]) { padding: 0 0 0 1px; font-family: monospace }
        input[type=radio] { margin: 3px 3px 0 5px }
        select {
          box-sizing: border-box; border: 1px solid #767676; border-radius: 2px; background-color: buttonface;
        }
        textarea {
          padding: 2px; border: 1px solid #767676; background-color: field; font-family: monospace;
          white-space: pre-wrap; overflow: auto; overflow-wrap: break-word; align-content: start; resize: both;
        }
        button:disabled, input:disabled, select:disabled, textarea:disabled {
          color: #1010104d; background-color: #efefef4d;
        }
        button:disabled, input:is([type=button], [type=submit],
        [type=reset]):disabled { background-color: #d8d8d870 }
        marquee, meter, progress { display: inline-block }
        meter, progress { box-sizing: border-box; width: 10em; height: 1em; vertical-align: -0.2em }
        meter { width: 5em }
        select > *, meter > *, progress > * { display: none }
        select:is([multiple], [size]:not([size=''], [size='0'], [size='1'])) > :is(option, optgroup) {
          display: block;
        }
        select option, optgroup::before { min-height: 1.2em; padding: 0 2px 1px; white-space: nowrap }
        optgroup::before { content: attr(label); display: block; font-weight: bolder }
        select optgroup > option { padding-inline-start: 20px }
        select option:disabled { color: graytext }
        select option[selected] { background-color: #cecece; color: #101010 }

        svg:not(:root), symbol, marker, pattern, foreignObject, image { overflow: hidden }
        text, foreignObject { display: block }
        """;

    private const string MarkerText = """
        unicode-bidi: isolate; font-variant-numeric: tabular-nums; text-transform: none; text-indent: 0;
        text-align: start; white-space: pre
        """;

    private static readonly SourceText Source = new(Text, "the default style sheet", "");

    public static RuleSet Rules { get; } = Read();

    /// <summary>What every <c>::marker</c> starts from.</summary>
    public static DeclarationBlock Marker =>
        field ??= DeclarationBlock.Of(
            BlockParser.ReadContents(CssTokenizer.ReadOwn(MarkerText)),
            Source,
            OwnBudget()
        );

    /// <summary>Every page shares these rules, so no story's limits may decide how they are read.</summary>
    private static Budget OwnBudget() => new(LimitSet.Defaults);

    private static RuleSet Read()
    {
        var rules = new RuleSet();
        new SheetReader(rules, viewport: default, resources: null, new Warnings(), OwnBudget()).Read(Source);
        rules.Layers.RankFrom(CascadeLayer.DefaultRank);
        return rules;
    }
}
