//! The syntax tree in the shape that graphql-js gives its own.

use example_graphql::ast::*;
use serde_json::{Value as Json, json};

pub(crate) fn document(document: &Document<'_>) -> Json {
    json!({"kind": "Document", "definitions": each(&document.definitions, definition)})
}

/// Removes what is absent or empty, which graphql-js spells in several ways.
pub(crate) fn tidy(json: &mut Json) {
    match json {
        Json::Array(items) => items.iter_mut().for_each(tidy),
        Json::Object(fields) => {
            fields.retain(|_, it| !it.is_null() && *it != json!([]));
            fields.values_mut().for_each(tidy);
        }
        _ => {}
    }
}

fn each<T>(items: &[T], convert: impl Fn(&T) -> Json) -> Json {
    items.iter().map(convert).collect()
}

fn name(text: &str) -> Json {
    json!({"kind": "Name", "value": text})
}

fn named_type(text: &str) -> Json {
    json!({"kind": "NamedType", "name": name(text)})
}

fn string(text: Quoted<'_>) -> Json {
    json!({"kind": "StringValue", "value": text.value(), "block": text.is_block()})
}

fn operation_type(kind: OperationType) -> String {
    format!("{kind:?}").to_lowercase()
}

fn definition(definition: &Definition<'_>) -> Json {
    match definition {
        Definition::Operation(it) => json!({
            "kind": "OperationDefinition", "operation": operation_type(it.kind),
            "name": it.name.map(name), "variableDefinitions": each(&it.variables, variable),
            "directives": directives(&it.directives), "selectionSet": selections(&it.selections),
        }),
        Definition::Fragment(it) => json!({
            "kind": "FragmentDefinition", "name": name(it.name), "typeCondition": named_type(it.on),
            "directives": directives(&it.directives), "selectionSet": selections(&it.selections),
        }),
        Definition::Schema(it) => schema(it, "Definition"),
        Definition::SchemaExtension(it) => schema(it, "Extension"),
        Definition::Type(it) => type_definition(it, "Definition"),
        Definition::TypeExtension(it) => type_definition(it, "Extension"),
        Definition::Directive(it) => json!({
            "kind": "DirectiveDefinition", "description": it.description.map(string),
            "name": name(it.name), "arguments": each(&it.arguments, input_value),
            "repeatable": it.is_repeatable, "locations": each(&it.locations, |it| name(it)),
        }),
    }
}

fn selections(all: &[Selection<'_>]) -> Option<Json> {
    let selection = |selection: &Selection<'_>| match selection {
        Selection::Field { alias, name: own, arguments, directives: marks, selections: inner } => {
            json!({
                "kind": "Field", "alias": alias.map(name), "name": name(own),
                "arguments": pairs(arguments, "Argument"), "directives": directives(marks),
                "selectionSet": selections(inner),
            })
        }
        Selection::Spread { name: own, directives: marks } => {
            json!({"kind": "FragmentSpread", "name": name(own), "directives": directives(marks)})
        }
        Selection::Inline { on, directives: marks, selections: inner } => json!({
            "kind": "InlineFragment", "typeCondition": on.map(named_type),
            "directives": directives(marks), "selectionSet": selections(inner),
        }),
    };
    (!all.is_empty()).then(|| json!({"kind": "SelectionSet", "selections": each(all, selection)}))
}

fn pairs(all: &[Argument<'_>], kind: &str) -> Json {
    each(all, |it| json!({"kind": kind, "name": name(it.name), "value": value(&it.value)}))
}

fn directives(all: &[Directive<'_>]) -> Json {
    each(
        all,
        |it| json!({"kind": "Directive", "name": name(it.name), "arguments": pairs(&it.arguments, "Argument")}),
    )
}

fn value(it: &Value<'_>) -> Json {
    match it {
        Value::Variable(text) => json!({"kind": "Variable", "name": name(text)}),
        Value::Int(text) => json!({"kind": "IntValue", "value": text}),
        Value::Float(text) => json!({"kind": "FloatValue", "value": text}),
        Value::String(text) => string(*text),
        Value::Boolean(truth) => json!({"kind": "BooleanValue", "value": truth}),
        Value::Null => json!({"kind": "NullValue"}),
        Value::Enum(text) => json!({"kind": "EnumValue", "value": text}),
        Value::List(all) => json!({"kind": "ListValue", "values": each(all, value)}),
        Value::Object(all) => json!({"kind": "ObjectValue", "fields": pairs(all, "ObjectField")}),
    }
}

fn ty(it: &Type<'_>) -> Json {
    let (json, is_non_null) = match it {
        Type::Named { name, is_non_null } => (named_type(name), is_non_null),
        Type::List { of, is_non_null } => {
            (json!({"kind": "ListType", "type": ty(of)}), is_non_null)
        }
    };
    if *is_non_null { json!({"kind": "NonNullType", "type": json}) } else { json }
}

fn variable(it: &InputValue<'_>) -> Json {
    json!({
        "kind": "VariableDefinition", "variable": value(&Value::Variable(it.name)), "type": ty(&it.ty),
        "defaultValue": it.default.as_ref().map(value), "directives": directives(&it.directives),
    })
}

fn input_value(it: &InputValue<'_>) -> Json {
    json!({
        "kind": "InputValueDefinition", "description": it.description.map(string),
        "name": name(it.name), "type": ty(&it.ty),
        "defaultValue": it.default.as_ref().map(value), "directives": directives(&it.directives),
    })
}

fn field(it: &FieldDefinition<'_>) -> Json {
    json!({
        "kind": "FieldDefinition", "description": it.description.map(string), "name": name(it.name),
        "arguments": each(&it.arguments, input_value), "type": ty(&it.ty),
        "directives": directives(&it.directives),
    })
}

fn enum_value(it: &EnumValue<'_>) -> Json {
    json!({
        "kind": "EnumValueDefinition", "description": it.description.map(string),
        "name": name(it.name), "directives": directives(&it.directives),
    })
}

fn schema(it: &Schema<'_>, suffix: &str) -> Json {
    let root = |&(kind, ty): &(OperationType, &str)| json!({"kind": "OperationTypeDefinition", "operation": operation_type(kind), "type": named_type(ty)});
    json!({
        "kind": format!("Schema{suffix}"), "description": it.description.map(string),
        "directives": directives(&it.directives), "operationTypes": each(&it.roots, root),
    })
}

fn type_definition(it: &TypeDefinition<'_>, suffix: &str) -> Json {
    let members = |it: &Members<'_>| json!({"interfaces": each(&it.interfaces, |it| named_type(it)), "fields": each(&it.fields, field)});
    let (kind, mut json) = match &it.body {
        Body::Scalar => ("Scalar", json!({})),
        Body::Object(all) => ("Object", members(all)),
        Body::Interface(all) => ("Interface", members(all)),
        Body::Union(all) => ("Union", json!({"types": each(all, |it| named_type(it))})),
        Body::Enum(all) => ("Enum", json!({"values": each(all, enum_value)})),
        Body::Input(all) => ("InputObject", json!({"fields": each(all, input_value)})),
    };
    json["kind"] = format!("{kind}Type{suffix}").into();
    json["description"] = it.description.map(string).into();
    json["name"] = name(it.name);
    json["directives"] = directives(&it.directives);
    json
}
