using System.Runtime.InteropServices;
using AngleSharp.Dom;
using FrameFarm.Html.Css.Animations;
using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Images;
using FrameFarm.Html.Replaced;

namespace FrameFarm.Html.Editing;

/// <summary>The edits in force on one element, and what it takes to undo them.</summary>
internal sealed class ElementEdits(IElement element, StyleEngine styles, PictureLibrary pictures)
{
    // Most elements only ever have their style edited, so the tables of attributes are made when first
    // wanted.
    private Dictionary<string, string?>? _builtAttributes;
    private INode[]? _builtChildren;
    private State _shown = new();
    private State _wanted = new();

    public void Want(Edit edit)
    {
        switch (edit.Kind)
        {
            case EditKind.Style:
                _wanted.Declarations.Add((edit.Name, edit.Value));
                break;
            case EditKind.Attribute:
                WantAttribute(edit.Name, edit.Value);
                break;
            case EditKind.NoAttribute:
                WantAttribute(edit.Name, value: null);
                break;
            case EditKind.Picture:
                _wanted.Drawing = edit.Picture;
                break;
            case EditKind.Sample:
                _wanted.Samples.Add(edit.Sample!);
                break;
            default:
                _wanted.Content = edit;
                break;
        }
    }

    /// <summary>
    /// Applies what was wanted since the last commit, undoes the rest, and returns whether any edit is left
    /// in force.
    /// </summary>
    public bool Commit()
    {
        CommitDeclarations();
        CommitAttributes();
        CommitContent();
        if (!_wanted.Samples.SequenceEqual(_shown.Samples))
        {
            styles.SetSamples(element, [.. _wanted.Samples]);
        }

        if (!Equals(_wanted.Drawing, _shown.Drawing))
        {
            pictures.SetDrawing(element, _wanted.Drawing);
            styles.ChildrenChanged(element);
        }

        (_shown, _wanted) = (_wanted, _shown);
        _wanted.Clear();
        return !_shown.IsEmpty;
    }

    private void WantAttribute(string name, string? value)
    {
        _builtAttributes ??= [];
        _builtAttributes.TryAdd(name, element.GetAttribute(name));
        _wanted.Attributes ??= [];
        _wanted.Attributes[name] = value;
    }

    private void CommitDeclarations()
    {
        var wanted = CollectionsMarshal.AsSpan(_wanted.Declarations);
        if (!wanted.SequenceEqual(CollectionsMarshal.AsSpan(_shown.Declarations)))
        {
            styles.SetOverrides(element, wanted);
        }
    }

    private void CommitAttributes()
    {
        if (_builtAttributes is null)
        {
            return;
        }

        foreach (var (name, built) in _builtAttributes)
        {
            var value = _wanted.Attributes is { } wanted ? wanted.GetValueOrDefault(name, built) : built;
            if (value == element.GetAttribute(name))
            {
                continue;
            }

            if (value is null)
            {
                element.RemoveAttribute(name);
            }
            else
            {
                element.SetAttribute(name, value);
            }

            styles.AttributeChanged(element, name);
        }
    }

    private void CommitContent()
    {
        if (_wanted.Content == _shown.Content)
        {
            return;
        }

        // The very same nodes go back, because other edits may name them.
        _builtChildren ??= [.. element.ChildNodes];
        switch (_wanted.Content)
        {
            case { Kind: EditKind.Text } text:
                element.TextContent = text.Value;
                break;
            case { Children: { } kept }:
                element.TextContent = "";
                element.Append(kept.Arrange());
                break;
            case { } markup:
                element.SetHtml(markup.Value, styles.Budget);
                break;
            default:
                element.TextContent = "";
                element.Append(_builtChildren);
                break;
        }

        styles.ChildrenChanged(element);
    }

    private sealed class State
    {
        public List<(string Property, string Value)> Declarations { get; } = [];

        /// <summary>Null stands for one that is removed.</summary>
        public Dictionary<string, string?>? Attributes { get; set; }

        public List<EffectSample> Samples { get; } = [];

        public Edit? Content { get; set; }

        public Picture? Drawing { get; set; }

        public bool IsEmpty =>
            Declarations.Count == 0
            && Attributes is not { Count: > 0 }
            && Samples.Count == 0
            && Content is null
            && Drawing is null;

        public void Clear()
        {
            Declarations.Clear();
            Attributes?.Clear();
            Samples.Clear();
            Content = null;
            Drawing = null;
        }
    }
}
