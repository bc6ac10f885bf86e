using System.Text.Json.Nodes;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;
using FrameFarm.Limits;
using Microsoft.AspNetCore.Http.Features;

namespace FrameFarm.Server.Requests;

/// <summary>A multipart form with values and files. Nothing in it is passed over.</summary>
internal sealed class SentForm(IFormCollection form)
{
    private readonly List<IFormFile> _files = [.. form.Files];

    public static bool IsOne(HttpRequest request) => BodyKinds.TypeOf(request.ContentType) == BodyKinds.Form;

    /// <exception cref="BadRequestException">It is malformed.</exception>
    public static async Task<SentForm> ReadAsync(HttpRequest request, RequestLimits requests, LimitSet limits)
    {
        var options = new FormOptions
        {
            MultipartBodyLengthLimit = limits[Limit.BundleSize],
            ValueCountLimit = (int)limits[Limit.BundleFiles],
            ValueLengthLimit = (int)limits[Limit.StorySize],
        };
        try
        {
            var aborted = request.HttpContext.RequestAborted;
            return new SentForm(
                await requests.ReadAsync(request, Limit.BundleSize, () =>
                    request.ReadFormAsync(options, aborted)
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
    public Upload Take(string name, BodyKinds kinds)
    {
        if (_files.FindAll(file => file.Name == name) is not [var part])
        {
            throw new BadRequestException($"The form needs one file as its part \"{name}\".");
        }

        _files.Remove(part);
        return kinds.UploadOf(part);
    }

    /// <summary>Adds the rest of the form to a request.</summary>
    /// <param name="variables">The template's. A part that is named for one gives that its value.</param>
    /// <exception cref="BadRequestException">A part would have no effect.</exception>
    public async Task<TemplateRequest> AddToAsync(
        TemplateRequest request,
        IReadOnlyList<TemplateVariable> variables
    )
    {
        var names = variables.Select(variable => variable.Name).ToHashSet();
        var vars = request.Vars;
        var files = new List<Upload>();
        foreach (var (name, texts) in form)
        {
            foreach (var text in texts)
            {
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
                using var reader = new StreamReader(file.OpenReadStream());
                vars = SentValues.Merge(
                    vars,
                    ValuesIn(file.Name, await reader.ReadToEndAsync(), null, count: 1)
                );
                continue;
            }

            var isNamedAsFile = variable is null && Path.HasExtension(file.Name);
            files.Add(
                new Upload(isNamedAsFile ? file.Name : file.FileName, file.OpenReadStream)
                {
                    Variable = variable,
                }
            );
        }

        return request with
        {
            Vars = vars,
            Files = files,
        };

        string? VariableOf(string part) =>
            new[] { part, StoryVariables.CamelCase(part) }.FirstOrDefault(names.Contains);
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
                $"The form's part \"{part}\" is neither a file nor one of the template's variables. "
                    + "Write options in the query, and other variables as JSON in a part \"vars\"."
            );
    }
}
