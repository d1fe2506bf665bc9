// An assignment's proposals, each with its reviewers, the lead first.
// :param {network: 'default', name: 'my-result'}
MATCH (person)-[r:REVIEWS]->(p:Proposal)-[:PART_OF]->(:Assignment {network: $network, name: $name})
RETURN p.id AS proposal, p.title AS title, person.name AS reviewer, r.lead AS lead,
  r.score AS score
ORDER BY p.number, lead DESC, score DESC
