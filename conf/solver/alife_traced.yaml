# The agents, with their mean weights recorded as they search.
{}
