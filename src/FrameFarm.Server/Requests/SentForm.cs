using System.Text;
using System.Text.Json.Nodes;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;
using FrameFarm.Limits;

namespace FrameFarm.Server.Requests;

/// <summary>A multipart form with values and files. Nothing in it is passed over.</summary>
internal sealed class SentForm(IFormCollection form)
{
    /// <summary>The parts in which files come that are to be found by their own names.</summary>
    private static readonly string[] PlainFileParts = ["files", "own file"];

    private readonly List<IFormFile> _files = [.. form.Files];

    /// <summary>ASP.NET Core decodes a text part by its charset, if .NET knows that.</summary>
    static SentForm() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Whether any part that is left could be named for a variable.</summary>
    public bool MayNameVariables =>
        form.Keys.Concat(_files.Select(file => file.Name)).Any(part => part != "vars");

    public static bool IsOne(HttpRequest request) => BodyKinds.TypeOf(request.ContentType) == BodyKinds.Form;

    /// <exception cref="BadRequestException">It is malformed.</exception>
    public static async Task<SentForm> ReadAsync(HttpRequest request, RequestLimits requests, LimitSet limits)
    {
        try
        {
            return new SentForm(
                await requests.ReadAsync(request, Limit.BundleSize, () =>
                    FormParts.ReadAsync(request, requests, limits)
                )
            );
        }
        catch (Exception error) when (error is InvalidDataException || error.GetType() == typeof(IOException))
        {
            throw new BadRequestException($"The body is not a whole multipart form: {error.Message}");
        }
    }

    /// <summary>Takes out the file that is no part of the story's own, such as a batch's table.</summary>
    /// <exception cref="BadRequestException">There is not exactly one of that name.</exception>
    public Task<Upload> TakeAsync(string name, BodyKinds kinds)
    {
        if (_files.FindAll(file => file.Name == name) is not [var part])
        {
            throw new BadRequestException($"The form needs one file as its part \"{name}\".");
        }

        _files.Remove(part);
        return SentText.InUtf8Async(kinds.UploadOf(part), part.ContentType, CancellationToken.None);
    }

    /// <summary>Adds the rest of the form to a request.</summary>
    /// <param name="variables">The story's. A part that is named for one gives that its value.</param>
    /// <exception cref="BadRequestException">A part would have no effect.</exception>
    public async Task<TemplateRequest> AddToAsync(TemplateRequest request, IEnumerable<string> variables)
    {
        var names = variables.ToHashSet();
        var vars = request.Vars;
        var files = new List<Upload>();
        foreach (var (name, texts) in form)
        {
            foreach (var text in texts)
            {
                // That is what the form's reader leaves of bytes that it cannot decode.
                if (text?.Contains('\uFFFD') is true)
                {
                    throw SentText.NotUtf8(name);
                }

                vars = SentValues.Merge(vars, ValuesIn(name, text ?? "", VariableOf(name), texts.Count));
            }
        }

        foreach (var file in _files)
        {
            var variable = VariableOf(file.Name);
            if (
                variable is null
                && (file.Name == "vars" || BodyKinds.TypeOf(file.ContentType) == BodyKinds.Json)
            )
            {
                await using var content = file.OpenReadStream();
                var json = await SentText.ReadJsonAsync(
                    content,
                    file.ContentType,
                    file.Name,
                    CancellationToken.None
                );
                vars = SentValues.Merge(vars, ValuesIn(file.Name, json, null, count: 1));
                continue;
            }

            files.AddRange(UploadsOf(file, variable));
        }

        return request with
        {
            Vars = vars,
            Files = files,
        };

        string? VariableOf(string part) =>
            new[] { part, StoryVariables.CamelCase(part) }.FirstOrDefault(names.Contains);
    }

    private static Upload[] UploadsOf(IFormFile part, string? variable)
    {
        var file = new Upload(part.FileName, part.OpenReadStream);
        if (variable is not null)
        {
            return [file with { Variable = variable }];
        }

        if (Path.HasExtension(part.Name))
        {
            return [file with { FileName = part.Name }];
        }

        // A story cannot list all its variables, such as those that a script reads. So a part of any other
        // name gives its file in both ways.
        return PlainFileParts.Contains(part.Name)
            ? [file]
            : [file, file with { Variable = StoryVariables.CamelCase(part.Name) }];
    }

    /// <summary>A variable's own part is text, whatever it looks like.</summary>
    private static JsonObject ValuesIn(string part, string text, string? variable, int count)
    {
        if (variable is not null)
        {
            return count == 1
                ? new JsonObject { [variable] = text }
                : throw new BadRequestException(
                    $"The form has \"{part}\" twice. Write a list as JSON, in \"vars\"."
                );
        }

        if (part == "vars")
        {
            return SentValues.ParseField(text, part);
        }

        return text.TrimStart().StartsWith('{')
            ? SentValues.ParseBody(text, part)
            : throw new BadRequestException(
                $"The form's part \"{part}\" is neither a file nor one of the story's variables. "
                    + "Write options in the query, and other variables as JSON in a part \"vars\"."
            );
    }
}
