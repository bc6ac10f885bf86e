namespace FrameFarm.Farm.Jobs;

/// <summary>What was asked for cannot be done as it was put. The message says how to put it.</summary>
public sealed class BadRequestException(string message) : Exception(message);
