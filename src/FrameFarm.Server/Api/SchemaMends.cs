using FrameFarm.Farm.Jobs;
using Microsoft.OpenApi;

namespace FrameFarm.Server.Api;

/// <summary>Mends what ASP.NET Core infers from C# types, where a generated client would be loose or wrong.</summary>
internal static class SchemaMends
{
    public static void Apply(OpenApiDocument document)
    {
        var schemas = document.Components!.Schemas!;
        foreach (var schema in schemas.Values.OfType<OpenApiSchema>())
        {
            MendEnumeration(schema);
            MendObject(schema);
        }

        foreach (var operation in document.Paths.Values.SelectMany(path => path.Operations!.Values))
        {
            MendParameters(operation, document);
            MendAnswers(operation, document);
        }

        // Nothing refers to these now, and a generator would make classes that clash with .NET's own.
        schemas.Remove(nameof(Stream));
        schemas.Remove(nameof(System.Text.Json.JsonElement));
        schemas.Remove($"SseItemOf{nameof(JobStatus)}");
    }

    /// <summary>That one use of it may be null, or has a default, is no part of the type.</summary>
    private static void MendEnumeration(OpenApiSchema schema)
    {
        if (schema.Enum is { Count: > 0 } members)
        {
            schema.Type = JsonSchemaType.String;
            schema.Enum = [.. members.Where(member => member is not null)];
            schema.Default = null;
        }
    }

    private static void MendObject(OpenApiSchema schema)
    {
        if (schema.Properties is not { Count: > 0 } fields)
        {
            // Some generators take an object with no fields for one that must be empty.
            if (schema.Type == JsonSchemaType.Object)
            {
                schema.AdditionalProperties ??= new OpenApiSchema();
            }

            return;
        }

        schema.Required ??= new HashSet<string>();
        foreach (var (name, field) in fields.ToList())
        {
            if (field.OneOf?.FirstOrDefault(IsAnyJson) is { } any)
            {
                // Null is JSON too, so it would match both choices, which oneOf forbids.
                fields[name] = new OpenApiSchema { Description = any.Description };
            }
            else if (!MayBeNull(field))
            {
                // The server leaves out only what is null.
                schema.Required.Add(name);
            }

            if (field is OpenApiSchema inner)
            {
                MendObject(inner);
            }
        }

        static bool IsAnyJson(IOpenApiSchema choice) =>
            RefersTo(choice, nameof(System.Text.Json.JsonElement));
    }

    private static void MendParameters(OpenApiOperation operation, OpenApiDocument document)
    {
        var parameters = operation.Parameters?.OfType<OpenApiParameter>() ?? [];
        foreach (var format in parameters.Where(parameter => parameter.Name == "format"))
        {
            format.Schema = new OpenApiSchemaReference(nameof(OutputFormat), document);
        }
    }

    private static void MendAnswers(OpenApiOperation operation, OpenApiDocument document)
    {
        var answers = operation.Responses!;
        foreach (var (type, body) in answers.Values.SelectMany(answer => answer.Content?.ToList() ?? []))
        {
            if (RefersTo(body.Schema, nameof(Stream)))
            {
                body.Schema = Descriptions.File;
            }
            else if (type == "text/event-stream")
            {
                body.Schema = new OpenApiSchema
                {
                    Type = JsonSchemaType.String,
                    Description = $"The data of each event is a {nameof(JobStatus)}, as JSON",
                };
            }
        }

        var problem = new OpenApiMediaType
        {
            Schema = new OpenApiSchemaReference("ProblemDetails", document),
        };
        answers["default"] = new OpenApiResponse
        {
            Description = "Any other refusal or failure",
            Content = new Dictionary<string, OpenApiMediaType> { ["application/problem+json"] = problem },
        };
    }

    private static bool MayBeNull(IOpenApiSchema schema) =>
        schema.Type?.HasFlag(JsonSchemaType.Null) is true || schema.OneOf?.Any(MayBeNull) is true;

    private static bool RefersTo(IOpenApiSchema? schema, string name) =>
        schema is OpenApiSchemaReference { Reference.Id: var id } && id == name;
}
