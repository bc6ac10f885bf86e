using FrameFarm.Farm.Jobs;
using FrameFarm.Server.Requests;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace FrameFarm.Server.Api;

/// <summary>What OpenAPI cannot tell from a route's parameters, such as a body that is read by hand.</summary>
internal static class Descriptions
{
    private const string SecurityScheme = "key";

    /// <summary>Of all that a job may give.</summary>
    public static string[] OutputTypes { get; } =
    [.. Enum.GetValues<OutputFormat>().Select(format => format.MediaType).Distinct()];

    public static OpenApiSchema File => new() { Type = JsonSchemaType.String, Format = "binary" };

    public static OpenApiSchema Values =>
        new()
        {
            Type = JsonSchemaType.Object,
            AdditionalProperties = new OpenApiSchema(),
            Description = "Values for the template's variables, by name",
        };

    public static Task DescribeAsync(
        OpenApiDocument document,
        OpenApiDocumentTransformerContext context,
        CancellationToken cancellation
    )
    {
        document.Info = new OpenApiInfo { Title = "FrameFarm", Version = "1" };
        var bearer = new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" };
        document.AddComponent<IOpenApiSecurityScheme>(SecurityScheme, bearer);
        var reference = new OpenApiSecuritySchemeReference(SecurityScheme, document);
        document.Security = [new OpenApiSecurityRequirement { [reference] = [] }];
        SchemaMends.Apply(document);
        return Task.CompletedTask;
    }

    /// <summary>Gives a route the id that generated clients name its method by.</summary>
    public static RouteHandlerBuilder Named(this RouteHandlerBuilder route, string id, string summary) =>
        route.WithName(id).WithSummary(summary);

    public static RouteHandlerBuilder Takes(
        this RouteHandlerBuilder route,
        IEnumerable<(string Type, OpenApiSchema Schema)> bodies,
        bool isRequired = true
    ) =>
        route.AddOpenApiOperationTransformer(
            (operation, _, _) =>
            {
                operation.RequestBody = new OpenApiRequestBody
                {
                    Required = isRequired,
                    Content = bodies.ToDictionary(
                        body => body.Type,
                        body => new OpenApiMediaType { Schema = body.Schema }
                    ),
                };
                return Task.CompletedTask;
            }
        );

    /// <summary>For a body of this type that the route reads by hand.</summary>
    public static RouteHandlerBuilder TakesJson<T>(this RouteHandlerBuilder route)
        where T : notnull => route.Accepts<T>(BodyKinds.Json);

    /// <summary>A file is sent as it is, but JSON is better written by the client.</summary>
    public static IEnumerable<(string, OpenApiSchema)> BodiesOf(BodyKinds kinds, OpenApiSchema json) =>
        kinds.UsualTypes.Select(type => (type, type == BodyKinds.Json ? json : File));

    public static OpenApiSchema Story =>
        new() { Type = JsonSchemaType.Object, AdditionalProperties = new OpenApiSchema() };

    public static OpenApiSchema ListOf(OpenApiSchema item) =>
        new() { Type = JsonSchemaType.Array, Items = item };

    public static OpenApiSchema ObjectOf(params (string Name, OpenApiSchema Schema)[] fields) =>
        new()
        {
            Type = JsonSchemaType.Object,
            Properties = fields.ToDictionary(field => field.Name, field => (IOpenApiSchema)field.Schema),
        };

    /// <summary>A form with values and a job's own files, after these parts.</summary>
    public static (string, OpenApiSchema) FormWith(params string[] requiredFiles)
    {
        var vars = new OpenApiSchema
        {
            Type = JsonSchemaType.String,
            Description = "The values, as a JSON object",
        };
        var form = ObjectOf([
            .. requiredFiles.Select(name => (name, File)),
            ("vars", vars),
            ("files", ListOf(File)),
        ]);
        form.AdditionalProperties = new OpenApiSchema
        {
            Description = "A part that is named for a template's variable gives it a text or a file",
        };
        form.Required = requiredFiles.ToHashSet();
        return (BodyKinds.Form, form);
    }
}
