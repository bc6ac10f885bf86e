namespace FrameFarm.Compiling.Inputs;

/// <summary>What a declared variable holds.</summary>
internal enum InputType
{
    Text,
    Number,
    Boolean,
    Colour,
    List,
    Image,
    Clip,
    Sound,
}
